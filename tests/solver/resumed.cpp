// A reconstruction with parameters goes on from the images that an earlier run has kept.
#include "tests/support/solving.h"

namespace prescope::testing {
namespace {

class KeepingExecutor : public ThreadExecutor {
 public:
  KeepingExecutor() : ThreadExecutor(1) {}

  void keep(const Image& image) override { kept[image.key].push_back(image); }
  bool may_recall() const override { return !earlier.empty(); }
  std::optional<Image> recall(std::uint64_t key, std::size_t index) override {
    const std::vector<Image>& images = earlier[key];
    return index < images.size() ? std::optional(images[index]) : std::nullopt;
  }

  std::map<std::uint64_t, std::vector<Image>> kept, earlier;
};

TEST(Resumed, AQSumNeedsFewPointsAndIgnoresAFalseImage) {
  KeepingExecutor executor;
  const auto run = [&](std::uint64_t seed) {
    Record record{0, {{"id", "test"}, {"input", "sum(q^(k^2)*qbinomial(n,k,q)^4,k,0,n)"}}, {}};
    Context context(seed, executor);
    answer(record, "recurrence", {}, context);
    return std::pair(record.list("annihilator"), context.progress.points);
  };
  const auto first = run(1);
  executor.earlier = executor.kept;
  const auto resumed = run(2);
  EXPECT_TRUE(resumed.first == first.first);
  EXPECT_LT(3 * resumed.second, first.second);
  for (auto& entry : executor.earlier) {
    for (Image& image : entry.second) image.values[0] ^= 1U;
  }
  const auto misled = run(3);
  EXPECT_TRUE(misled.first == first.first);
  EXPECT_GT(2 * misled.second, first.second);
}

}  // namespace
}  // namespace prescope::testing
