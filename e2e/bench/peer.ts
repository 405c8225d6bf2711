import { Model } from '../../src/analysis/loads/model.ts';
import { layOut } from '../../src/figures/layout/index.ts';
import { pillOf } from '../../src/figures/layout/types.ts';

/**
 * A page on which Cytoscape.js shows every node that a path uses, as iccscope does once zoomed in. With `ownLayout` it places them with its
 * force-directed layout, in their providers; otherwise it is given iccscope's positions, and no providers to draw.
 */
export function peerPage(workspace, ownLayout) {
  const { graph } = new Model(workspace);
  const layout = layOut(graph, workspace);
  const nodes = graph.nodeNames.flatMap((label, node) => {
    const pill = pillOf(layout, node);
    return pill
      ? {
          data: { id: `n${node}`, label, parent: ownLayout ? `p${graph.nodeProvider[node]}` : undefined },
          position: { x: pill.x, y: pill.y },
        }
      : [];
  });
  const parents = ownLayout
    ? graph.providers.map(({ label }, provider) => ({ data: { id: `p${provider}`, label } }))
    : [];
  const edges = [...graph.linkFrom].flatMap((from, link) => {
    const to = graph.linkTo[link];
    return pillOf(layout, from) && pillOf(layout, to)
      ? { data: { id: `e${link}`, source: `n${from}`, target: `n${to}` } }
      : [];
  });
  const options = {
    elements: [...parents, ...nodes, ...edges],
    layout: ownLayout ? { name: 'cose', animate: false } : { name: 'preset' },
    style: [
      {
        selector: 'node',
        style: {
          label: 'data(label)',
          shape: 'round-rectangle',
          width: 90,
          height: 30,
          'font-size': 12,
          'min-zoomed-font-size': 4,
        },
      },
      { selector: 'edge', style: { width: 2, 'curve-style': 'straight', 'target-arrow-shape': 'triangle' } },
    ],
  };
  const html = `<!doctype html><body style="margin:0"><div id="graph" style="width:1296px;height:677px"></div><script src="/cytoscape.js"></script><script>
    window.cy = cytoscape({ container: document.getElementById('graph'), ...${JSON.stringify(options)} });
    cy.one('render', () => { document.querySelector('[data-id=layer2-node]').getContext('2d').getImageData(0, 0, 1, 1); window.drawnAt = performance.now(); });
  </script>`;
  return { html, firstRouteLinks: graph.routeLinks[0].map((link) => `#e${link}`) };
}
