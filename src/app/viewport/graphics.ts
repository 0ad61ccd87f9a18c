export type Graphics = 'none' | 'software' | 'hardware';

const SOFTWARE_RENDERER = /swiftshader|llvmpipe|software|basic render/i;

let found: Graphics | undefined;

/** What draws WebGL 2 here. Remote desktops and virtual machines often have no GPU. */
export function graphics(): Graphics {
  return (found ??= probe());
}

function probe(): Graphics {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) return 'none';
  const details = gl.getExtension('WEBGL_debug_renderer_info');
  const renderer: string = gl.getParameter(details?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return SOFTWARE_RENDERER.test(renderer) ? 'software' : 'hardware';
}
