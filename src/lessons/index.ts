// The lessons, as data.
export type { Goal, Lesson, LessonStep, Setup } from './lesson.ts';
export { applySetup, LESSONS } from './lessons.ts';
