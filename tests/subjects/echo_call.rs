//! Fills the scissor with its first vertex's texel, or with a colour that describes the call.
use rastercheck::{Call, Canvas, Color, Primitive};
rastercheck::plugin!(call: draw, contract: "input=either features=depth,texture,near-clip,scissor,point,multisample");

fn draw(canvas: &mut Canvas, call: &Call) {
    let mut color = Color {
        r: call.vertices().len() as u8,
        g: call.depth_test().into(),
        b: call.in_clip_space().into(),
        a: 255,
    };
    if call.samples == 4 {
        return call.cover(canvas, 2, 1, 8);
    }
    if call.primitive == Primitive::Points {
        color.g = (2.0 * call.point_size) as u8;
    }
    if let Some(texture) = call.texture() {
        let [u, v] = call.uvs()[0];
        let x = (u * texture.width() as f32) as i32;
        let y = (v * texture.height() as f32) as i32;
        color = texture.texels()[(y * texture.width() + x) as usize];
    }
    let rect = call.scissor;
    for y in rect.y..rect.y + rect.height {
        for x in rect.x..rect.x + rect.width {
            canvas.put(x, y, color);
        }
    }
}
