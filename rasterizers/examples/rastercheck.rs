//! The rastercheck plug-in interface for Rust, as `<rastercheck/plugin.h>` lays it down.
//!
//! Write `fn draw(canvas: &mut Canvas, v: &[Vertex; 3])` and add `rastercheck::plugin!(draw);`.
//! Units are pixels, x runs right and y down, and vertices may lie off the canvas. This file may be
//! copied into a crate of the type `cdylib`, as `mod rastercheck;` at its root.
#![allow(dead_code)]

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Color {
    pub r: u8,
    pub g: u8,
    pub b: u8,
    pub a: u8,
}

impl Color {
    /// As one pixel of `pixel-format=bgra8`: 0xAARRGGBB.
    pub fn argb(self) -> u32 {
        u32::from_be_bytes([self.a, self.r, self.g, self.b])
    }

    /// As one pixel of `pixel-format=rgb565`.
    pub fn rgb565(self) -> u16 {
        (u16::from(self.r >> 3) << 11) | (u16::from(self.g >> 2) << 5) | u16::from(self.b >> 3)
    }
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    /// On the screen, already divided by w; under `input=clip`, not yet divided.
    pub x: f32,
    pub y: f32,
    pub z: f32,
    pub w: f32,
    pub color: Color,
}

/// It holds a background on entry: change only the pixels that you cover.
#[repr(C)]
pub struct Canvas {
    width: i32,
    height: i32,
    stride: i32,
    pixels: *mut Color,
    write_counts: *mut u8,
    abi_version: u32,
    puts_off_canvas: u64,
    last_off: [i32; 2],
    memory: *mut u8,
    pitch: i32,
    pixel_format: u32,
}

/// What the rows can be seen as.
///
/// # Safety
/// Any bits must be a value, and the alignment at most 4.
pub unsafe trait Plain {}
unsafe impl Plain for u8 {}
unsafe impl Plain for u16 {}
unsafe impl Plain for u32 {}
unsafe impl Plain for Color {}

impl Canvas {
    pub fn width(&self) -> i32 {
        self.width
    }

    pub fn height(&self) -> i32 {
        self.height
    }

    /// Pixels from one row to the next. It is the width if the contract has `stride=width`.
    pub fn stride(&self) -> usize {
        self.stride as usize
    }

    /// All the rows, in the contract's `pixel-format`: as `Color`, `u32`, `u16` or bytes.
    pub fn pixels<T: Plain>(&mut self) -> &mut [T] {
        let bytes = self.pitch as usize * self.height as usize;
        // SAFETY: the harness lends this much, aligned to 4, for the whole call.
        unsafe {
            std::slice::from_raw_parts_mut(self.memory.cast(), bytes / std::mem::size_of::<T>())
        }
    }

    /// Draws one pixel, or nothing if it is off the canvas. Only these writes are counted.
    pub fn put(&mut self, x: i32, y: i32, color: Color) {
        assert!(!self.pixels.is_null(), "put() needs pixel-format=rgba8");
        if x < 0 || y < 0 || x >= self.width || y >= self.height {
            self.puts_off_canvas += 1;
            self.last_off = [x, y];
            return;
        }
        let index = y as usize * self.stride() + x as usize;
        self.pixels()[index] = color;
        if !self.write_counts.is_null() {
            // SAFETY: the counts are laid out like the pixels.
            let count = unsafe { &mut *self.write_counts.add(index) };
            *count = count.saturating_add(1);
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

#[repr(C)]
pub struct Texture {
    width: i32,
    height: i32,
    texels: *const Color,
}

impl Texture {
    pub fn width(&self) -> i32 {
        self.width
    }

    pub fn height(&self) -> i32 {
        self.height
    }

    /// Rows from v = 0.
    pub fn texels(&self) -> &[Color] {
        // SAFETY: the harness lends this many for the whole call.
        unsafe { std::slice::from_raw_parts(self.texels, (self.width * self.height) as usize) }
    }
}

#[repr(u32)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Triangles,
    Polygon,
    Lines,
    LineStrip,
    Points,
}

/// It uses only what the contract's `features` lists.
#[repr(C)]
pub struct Call {
    pub primitive: Primitive,
    vertices: *const Vertex,
    vertex_count: usize,
    texture: *const Texture,
    uvs: *const [f32; 2],
    depth_test: i32,
    pub scissor: Rect,
    pub point_size: f32,
    pub samples: u32,
    sample_masks: *mut u16,
    in_clip_space: i32,
}

impl Call {
    fn per_vertex<T>(&self, first: *const T) -> &[T] {
        if first.is_null() {
            return &[];
        }
        // SAFETY: the harness lends one for each vertex, for the whole call.
        unsafe { std::slice::from_raw_parts(first, self.vertex_count) }
    }

    /// In order: three for each triangle, or two for each line.
    pub fn vertices(&self) -> &[Vertex] {
        self.per_vertex(self.vertices)
    }

    /// One for each vertex if there is a texture, which 0..1 spans.
    pub fn uvs(&self) -> &[[f32; 2]] {
        self.per_vertex(self.uvs)
    }

    pub fn texture(&self) -> Option<&Texture> {
        // SAFETY: it is null, or lent for the whole call.
        unsafe { self.texture.as_ref() }
    }

    /// In a multisampled call, adds to a pixel each sample i whose bit i is set.
    pub fn cover(&self, canvas: &mut Canvas, x: i32, y: i32, mask: u16) {
        assert!(!self.sample_masks.is_null(), "cover() needs samples > 1");
        if x >= 0 && y >= 0 && x < canvas.width && y < canvas.height {
            let index = y as usize * canvas.stride() + x as usize;
            // SAFETY: the masks are laid out like the pixels.
            unsafe { *self.sample_masks.add(index) |= mask };
        }
    }

    pub fn depth_test(&self) -> bool {
        self.depth_test != 0
    }

    pub fn in_clip_space(&self) -> bool {
        self.in_clip_space != 0
    }
}

/// A panic must not unwind into the harness, so it ends the process.
#[doc(hidden)]
pub fn abort_on_panic() {
    std::panic::set_hook(Box::new(|panic| {
        eprintln!("{panic}");
        std::process::abort();
    }));
}

/// `plugin!(draw)`, or `plugin!(mesh: draw_mesh)` for `fn(&mut Canvas, &[Vertex], &[[u32; 3]])`, or
/// `plugin!(draw, mesh: draw_mesh)`, or `plugin!(call: draw_call)` for `fn(&mut Canvas, &Call)`.
/// Each may end with `contract: "key=value key=value"`.
#[macro_export]
macro_rules! rastercheck_plugin {
    (@common $($contract:literal)?) => {
        #[no_mangle]
        extern "C" fn rastercheck_abi_version() -> u32 {
            2
        }
        #[no_mangle]
        extern "C" fn rastercheck_start() -> *const u8 {
            rastercheck::abort_on_panic();
            std::ptr::null()
        }
        #[no_mangle]
        extern "C" fn rastercheck_contract() -> *const u8 {
            concat!($($contract,)? "\0").as_ptr()
        }
    };
    (@draw $draw:expr) => {
        #[no_mangle]
        extern "C" fn rastercheck_draw(canvas: &mut rastercheck::Canvas, v: &[rastercheck::Vertex; 3]) {
            let function: fn(&mut rastercheck::Canvas, &[rastercheck::Vertex; 3]) = $draw;
            function(canvas, v);
        }
    };
    (call: $call:expr $(, contract: $contract:literal)? $(,)?) => {
        rastercheck::plugin!(@common $($contract)?);
        #[no_mangle]
        extern "C" fn rastercheck_draw_call(canvas: &mut rastercheck::Canvas, call: &rastercheck::Call) {
            let function: fn(&mut rastercheck::Canvas, &rastercheck::Call) = $call;
            function(canvas, call);
        }
    };
    (mesh: $mesh:expr $(, contract: $contract:literal)? $(,)?) => {
        rastercheck::plugin!(@common $($contract)?);
        #[no_mangle]
        unsafe extern "C" fn rastercheck_draw_mesh(
            canvas: &mut rastercheck::Canvas,
            vertices: *const rastercheck::Vertex,
            vertex_count: usize,
            indices: *const [u32; 3],
            count: usize,
        ) {
            if count > 0 {
                let vertices = unsafe { std::slice::from_raw_parts(vertices, vertex_count) };
                $mesh(canvas, vertices, unsafe { std::slice::from_raw_parts(indices, count) });
            }
        }
    };
    ($draw:expr, mesh: $mesh:expr $(, contract: $contract:literal)? $(,)?) => {
        rastercheck::plugin!(@draw $draw);
        rastercheck::plugin!(mesh: $mesh $(, contract: $contract)?);
    };
    ($draw:expr $(, contract: $contract:literal)? $(,)?) => {
        rastercheck::plugin!(@common $($contract)?);
        rastercheck::plugin!(@draw $draw);
    };
}
pub use rastercheck_plugin as plugin;
