// Edge equations and colour planes in 32 bits, 12 of them fractional.
//
// Flaws: those in edge_equations.h. The colour planes are cut to 12 fractional bits as well.
#include <string.h>

#include "edge_equations.h"

/// The plane through one channel's values at the vertices, raised by a half so that cutting rounds.
static Equation plane(const Triangle* t, double first, double second, double third) {
  const double value[3] = {first, second, third};
  double a = 0;
  double b = 0;
  double c = 0;
  for (int i = 0; i < 3; ++i) {
    const double scale = value[i] / (int32_t)t->area;
    a += scale * (int32_t)t->edge[i].a;
    b += scale * (int32_t)t->edge[i].b;
    c += scale * (int32_t)t->edge[i].c;
  }
  return (Equation){fixed(a), fixed(b), fixed(c) + fixed(0.5)};
}

static uint8_t channel_at(Equation channel, int x, int y) {
  const Fixed value = value_at(channel, x, y);
  if (negative(value)) return 0;
  return value > fixed(255) ? 255 : value >> fraction_bits;
}

static bool same_color(rastercheck_color a, rastercheck_color b) {
  return memcmp(&a, &b, sizeof a) == 0;
}

void rastercheck_draw(rastercheck_canvas* canvas, const rastercheck_vertex v[3]) {
  const Triangle t = set_up(canvas, v);
  if (t.area == 0) return;
  const bool flat = same_color(v[0].color, v[1].color) && same_color(v[0].color, v[2].color);
  const Equation r = plane(&t, v[0].color.r, v[1].color.r, v[2].color.r);
  const Equation g = plane(&t, v[0].color.g, v[1].color.g, v[2].color.g);
  const Equation b = plane(&t, v[0].color.b, v[1].color.b, v[2].color.b);
  const Equation a = plane(&t, v[0].color.a, v[1].color.a, v[2].color.a);

  for (int y = t.rows.first; y <= t.rows.last; ++y) {
    const Range run = run_in_row(&t, y);
    for (int x = run.first; x <= run.last; ++x) {
      const rastercheck_color shaded = {channel_at(r, x, y), channel_at(g, x, y),
                                        channel_at(b, x, y), channel_at(a, x, y)};
      rastercheck_put(canvas, x, y, flat ? v[0].color : shaded);
    }
  }
}
