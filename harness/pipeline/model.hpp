// A model is one choice for each stage of the reference pipeline.
#pragma once

#include "pipeline/call/texture.hpp"
#include "pipeline/snap.hpp"
#include "pipeline/store.hpp"

namespace rastercheck::internal {

struct Model;

/// One triangle on its way through the pipeline.
struct DrawnTriangle {
  const Model& model;
  const Triangle& given;
  Size canvas;
  SetUpTriangle set_up{};  ///< From the end of that stage on.
};

/// A choice that no stage has a value for. Each function gets a stage's result and may change it.
class StageOverride {
 public:
  virtual ~StageOverride() = default;

  virtual void snap(const DrawnTriangle& /*triangle*/, Corners& /*corners*/) const {}
  virtual void set_up(const DrawnTriangle& /*triangle*/, SetUpTriangle& /*result*/) const {}

  /// The spans must stay on the canvas and in reading order.
  virtual void cover(const DrawnTriangle& /*triangle*/, std::vector<Span>& /*spans*/) const {}
  virtual void interpolate(const DrawnTriangle& /*triangle*/, Pixel /*pixel*/,
                           Shade& /*shade*/) const {}
};

struct Model {
  /// The oracle is the pipeline under this model, so a contract serves wherever one is wanted.
  Model(const Contract& contract)
      : snap{contract.subpixel_bits, contract.rounding},
        set_up{contract.cull},
        cover{sample_offset(contract), contract.fill_rule},
        interpolate{contract.shading, contract.color_space},
        texture{contract.texture_wrap, contract.texture_mapping},
        depth_compare(contract.depth_compare),
        store{contract.color_space} {}

  SnapStage snap;
  SetUpStage set_up;
  CoverStage cover;
  InterpolateStage interpolate;
  TextureStage texture;
  Contract::DepthCompare depth_compare;
  StoreStage store;
  std::span<const StageOverride* const> overrides;  ///< Applied in order.
};

}  // namespace rastercheck::internal
