#include "tb/report/glass_png.h"

#include <png.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include <lcdsim/error.h>

#include "tb/report/glass_layout.h"

namespace lcdsim {
namespace {

constexpr double kPixelsPerMm = 20;  ///< The 0.05 mm between two dots is one pixel.
constexpr double kLongestSide = 4000;
constexpr double kBezelMm = 1.5;
constexpr std::uint32_t kBezelColour = 0x1B1D20;
constexpr double kUnknownOpacity = 0.25;

class Canvas {
 public:
  explicit Canvas(Size size)
      : scale_(std::min(kPixelsPerMm, kLongestSide / std::max(size.width, size.height))),
        width_(pixels(size.width)),
        height_(pixels(size.height)),
        rgb_(3 * width_ * height_) {}

  /// Corners snap to whole pixels, and every dot keeps the same size.
  void fill(Size corner, Size size, std::uint32_t colour, double opacity = 1) {
    const std::size_t left = pixels(corner.width);
    const std::size_t top = pixels(corner.height);
    for (std::size_t y = top; y < std::min(height_, top + pixels(size.height)); ++y) {
      for (std::size_t x = left; x < std::min(width_, left + pixels(size.width)); ++x) {
        for (std::size_t channel = 0; channel < 3; ++channel) {
          std::uint8_t& value = rgb_[3 * (y * width_ + x) + channel];
          const double paint = (colour >> (16 - 8 * channel)) & 0xFFU;
          value = static_cast<std::uint8_t>(value + (paint - value) * opacity);
        }
      }
    }
  }

  std::string png() const {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = static_cast<png_uint_32>(width_);
    image.height = static_cast<png_uint_32>(height_);
    image.format = PNG_FORMAT_RGB;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, rgb_.data(), 0, nullptr) == 0) {
      throw Error(std::string("cannot draw the glass: ") + image.message);
    }
    bytes.resize(size);
    return bytes;
  }

 private:
  std::size_t pixels(double mm) const { return static_cast<std::size_t>(std::lround(mm * scale_)); }

  double scale_;
  std::size_t width_;
  std::size_t height_;
  std::vector<std::uint8_t> rgb_;
};

void draw_cell(Canvas& canvas, const Cell& cell, Size corner, const Look& look) {
  for (int y = 0; y < kDotRows; ++y) {
    for (int x = 0; x < kDotColumns; ++x) {
      const Size dot = {corner.width + x * look.dot_pitch.width,
                        corner.height + y * look.dot_pitch.height};
      const bool on = ((cell.dots[static_cast<std::size_t>(y)] >> (kDotColumns - 1 - x)) & 1) != 0;
      canvas.fill(dot, look.dot, on && cell.known ? look.dot_on : look.dot_off);
      if (!cell.known) canvas.fill(dot, look.dot, look.dot_on, kUnknownOpacity);
    }
  }
}

}  // namespace

std::string glass_png(const Screen& screen, const Module& module) {
  const Look look = screen.is_unlit() ? unlit(module.look) : module.look;
  const GlassLayout layout(module);
  const Size whole = {layout.view.width + 2 * kBezelMm, layout.view.height + 2 * kBezelMm};
  Canvas canvas(whole);
  canvas.fill({}, whole, kBezelColour);
  canvas.fill({kBezelMm, kBezelMm}, layout.view, look.background);

  Size corner = {0, kBezelMm + layout.origin.height};
  for (const std::vector<Cell>& row : screen.rows) {
    corner.width = kBezelMm + layout.origin.width;
    for (const Cell& cell : row) {
      draw_cell(canvas, cell, corner, look);
      corner.width += look.character_pitch.width;
    }
    corner.height += look.character_pitch.height;
  }
  return canvas.png();
}

}  // namespace lcdsim
