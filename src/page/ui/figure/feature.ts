import { useView } from '../../state/view.ts';
import { inApp, type Feature } from '../common/feature.ts';

export const figure: Feature = {
  commands: [
    {
      title: 'Presentation mode',
      keys: ['p'],
      available: inApp,
      run: () => useView.setState(({ presenting }) => ({ presenting: !presenting, editing: false })),
    },
  ],
};
