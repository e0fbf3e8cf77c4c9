/* Draws one primitive with OpenGL ES and prints its pixels, using nothing of rastercheck's.
 * usage: gles WIDTH HEIGHT VIEWPORT_START VIEWPORT_END X Y [X Y [X Y]]
 *    or: gles WIDTH HEIGHT clip U X Y Z W X Y Z W X Y Z W
 * One corner is a point, two a line and three a triangle, or a strip if $STRIP is set. The second
 * form takes clip space, and prints which of three repeating texels is at U. $SAMPLES is the number
 * in a pixel, and $FIRST_ROW is where a scissor starts. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLES3/gl3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void attach(GLuint program, GLenum kind, const char* source) {
  const GLuint shader = glCreateShader(kind);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
}

static void bind_three_texels(void) {
  const GLubyte texels[3][4] = {{'0'}, {'1'}, {'2'}};
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 3, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static int setting(const char* name) {
  const char* value = getenv(name);
  return value ? atoi(value) : 0;
}

static GLuint bind_new_image(int width, int height, int samples) {
  GLuint framebuffer = 0, image = 0;
  glGenFramebuffers(1, &framebuffer);
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
  glGenRenderbuffers(1, &image);
  glBindRenderbuffer(GL_RENDERBUFFER, image);
  glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, GL_RGBA8, width, height);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, image);
  glClear(GL_COLOR_BUFFER_BIT);
  return framebuffer;
}

int main(int argc, char** argv) {
  const int is_clip = argc == 17 && strcmp(argv[3], "clip") == 0;
  const int count = is_clip ? 3 : (argc - 5) / 2;
  if (count < 1 || count > 3 || argc % 2 == 0) return 2;
  const int width = atoi(argv[1]), height = atoi(argv[2]);
  const int start = atoi(argv[3]), end = atoi(argv[4]);
  float corners[12];
  for (int i = 0; i < argc - 5; ++i) {
    corners[i] = strtof(argv[5 + i], NULL);
    if (!is_clip) corners[i] = (float)((2.0 * corners[i] - start - end) / (end - start));
  }

  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
  if (!eglInitialize(display, NULL, NULL)) return 1;
  if (!eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, version)))
    return 1;
  const GLuint program = glCreateProgram();
  attach(program, GL_VERTEX_SHADER,
         "attribute vec4 p; void main() { gl_Position = p; gl_PointSize = 1.0; }");
  attach(program, GL_FRAGMENT_SHADER,
         is_clip ? "uniform sampler2D t; uniform highp float u;"
                   "void main() { gl_FragColor = texture2D(t, vec2(u, 0.5)); }"
                 : "void main() { gl_FragColor = vec4(35.0 / 255.0); }");
  glBindAttribLocation(program, 0, "p");
  glLinkProgram(program);
  glUseProgram(program);
  if (is_clip) glUniform1f(glGetUniformLocation(program, "u"), strtof(argv[4], NULL));
  bind_three_texels();
  const GLuint drawn = bind_new_image(width, height, setting("SAMPLES"));

  glViewport(0, 0, width, height);
  if (!is_clip) glViewport(start, start, end - start, end - start);
  glScissor(0, setting("FIRST_ROW"), width, height);
  glEnable(GL_SCISSOR_TEST);
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, is_clip ? 4 : 2, GL_FLOAT, GL_FALSE, 0, corners);
  const GLenum primitive = count == 1                       ? GL_POINTS
                           : count == 2 || setting("STRIP") ? GL_LINE_STRIP
                                                            : GL_TRIANGLES;
  glDrawArrays(primitive, 0, count);
  glDisable(GL_SCISSOR_TEST);

  const GLuint resolved = bind_new_image(width, height, 0);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, drawn);
  glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      GLubyte pixel[4] = {0};
      glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
      putchar(pixel[0] == 0 ? '.' : is_clip ? pixel[0] : '#');
    }
    putchar('\n');
  }
  return glGetError() != GL_NO_ERROR;
}
