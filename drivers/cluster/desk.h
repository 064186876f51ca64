// Where work ends up: that of all ranks on rank 0, and on another rank the images of its worker.
#pragma once

#include "drivers/records/frame.h"

namespace prescope {

class Desk {
 public:
  Desk() = default;
  Desk(const Desk&) = delete;
  Desk& operator=(const Desk&) = delete;
  virtual ~Desk() = default;

  // A result, an image, a pulse or a notice.
  virtual void take(Frame frame) = 0;
  // Called between bursts of frames, and at least a hundred times a second.
  virtual void tick() = 0;

  // Whether images of the entry are kept. `recall` gives those that are there at this moment, or
  // this desk's part of them if so many ranks share them.
  virtual bool offer_images(std::uint64_t /*position*/, int /*sharers*/) { return false; }
  virtual Frame recall(Frame request) { return {Topic::image, 0, std::move(request.body)}; }
};

}  // namespace prescope
