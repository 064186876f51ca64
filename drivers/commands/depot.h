// The desk of a rank other than 0, while all solve one entry: it keeps the images of its worker.
#pragma once

#include "drivers/cluster/desk.h"
#include "drivers/store/images.h"
#include "drivers/store/syncer.h"

namespace prescope {

class Depot : public Desk {
 public:
  // Without a folder it has no images, and must get none.
  Depot(const std::string& folder, int rank, std::uint64_t position)
      : images_(folder, rank),
        path_(images_.path_of({position, rank})),
        syncer_([path = path_] { store::Images::sync(path); }) {}

  void take(Frame frame) override {
    if (frame.topic != Topic::image) return;
    images_.keep(frame);
    has_kept_ = true;
  }
  void tick() override {
    if (has_kept_) syncer_.tick();
  }
  bool offer_images(std::uint64_t position, int sharers) override {
    return images_.offer(position, sharers);
  }
  Frame recall(Frame request) override { return images_.recall(request); }

  // Brings the images to the disk now.
  void secure() const {
    if (has_kept_) store::Images::sync(path_);
  }

 private:
  store::Images images_;
  std::string path_;
  store::Syncer syncer_;
  bool has_kept_ = false;
};

}  // namespace prescope
