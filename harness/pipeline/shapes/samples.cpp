#include "pipeline/shapes/samples.hpp"

#include "core/contract/conventions.hpp"

namespace rastercheck::internal {
namespace {

/// In sixteenths of a pixel. Those of `count` samples start at index count - 1.
constexpr std::array<Pixel, 31> standard_sixteenths{{
    {8, 8},                                                                      //
    {12, 12}, {4, 4},                                                            //
    {6, 2},   {14, 6}, {2, 10}, {10, 14},                                        //
    {9, 5},   {7, 11}, {13, 9}, {5, 3},   {3, 13}, {1, 7},   {11, 15}, {15, 1},  //
    {9, 9},   {7, 5},  {5, 10}, {12, 7},  {3, 6},  {10, 13}, {13, 11}, {11, 3},  //
    {6, 14},  {8, 1},  {4, 2},  {2, 12},  {0, 8},  {15, 4},  {14, 15}, {1, 0},
}};

}  // namespace

Point standard_sample(int count, int index) {
  const Pixel place = standard_sixteenths[count - 1 + index];
  return {place.x / 16.0, place.y / 16.0};
}

Contract at_sample(const CallModel& model, int count, int index) {
  Contract contract = model.contract;
  Point place =
      model.sample_place ? model.sample_place(count, index) : standard_sample(count, index);
  const bool from_last_row = contract.sample_origin == Contract::ScissorOrigin::last_row;
  if (from_last_row != (contract.y_axis == YAxis::up)) place.y = 1 - place.y;
  set_sample_offset(contract, sample_offset(contract) + place - Point{0.5, 0.5});
  return contract;
}

std::vector<Point> sample_offsets(const Contract& contract, int count) {
  std::vector<Point> offsets(count);
  for (int i = 0; i < count; ++i) offsets[i] = sample_offset(at_sample(contract, count, i));
  return offsets;
}

}  // namespace rastercheck::internal
