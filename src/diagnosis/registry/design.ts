import { runRules, type Finding, type RuleList } from '../rule.ts';
import { unlikelyFigure, type DoubtedFigure } from '../rules/input/unlikely-figure.ts';

export const OF_DOUBTED_FIGURE: RuleList<DoubtedFigure> = [unlikelyFigure];

export const checkFigure = (figure: DoubtedFigure): Finding[] => runRules(OF_DOUBTED_FIGURE, figure);
