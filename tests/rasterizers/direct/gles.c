/* Draws one triangle with OpenGL ES and prints its pixels, using nothing of rastercheck's.
 * usage: gles WIDTH HEIGHT VIEWPORT_START VIEWPORT_END X Y X Y X Y */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl3.h>
#include <stdio.h>
#include <stdlib.h>

static void attach(GLuint program, GLenum kind, const char* source) {
  const GLuint shader = glCreateShader(kind);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

int main(int argc, char** argv) {
  if (argc != 11) return 2;
  const int width = atoi(argv[1]), height = atoi(argv[2]);
  const int start = atoi(argv[3]), end = atoi(argv[4]);
  float corners[6];
  for (int i = 0; i < 6; ++i) {
    corners[i] = (float)((2.0 * strtof(argv[5 + i], NULL) - start - end) / (end - start));
  }

  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
  if (!eglInitialize(display, NULL, NULL)) return 1;
  if (!eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, version)))
    return 1;
  const GLuint program = glCreateProgram();
  attach(program, GL_VERTEX_SHADER, "attribute vec4 p; void main() { gl_Position = p; }");
  attach(program, GL_FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1.0); }");
  glBindAttribLocation(program, 0, "p");
  glLinkProgram(program);
  glUseProgram(program);
  GLuint framebuffer = 0, image = 0;
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glGenRenderbuffers(1, &image);
  glBindRenderbuffer(GL_RENDERBUFFER, image);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, width, height);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, image);

  glViewport(start, start, end - start, end - start);
  glClear(GL_COLOR_BUFFER_BIT);
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      GLubyte pixel[4] = {0};
      glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
      putchar(pixel[0] ? '#' : '.');
    }
    putchar('\n');
  }
  return glGetError() != GL_NO_ERROR;
}
