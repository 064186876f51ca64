// The program's `new` and `delete`. A small entry makes thousands of short-lived objects, and the C
// library keeps only seven of a size at hand. Each thread keeps more here. Every block comes from
// malloc, so one whose size is not known goes back to free. The library leaves `new` to its user.
#include <array>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

namespace {

// Blocks have 16 i + 8 bytes, which is what malloc rounds to.
constexpr std::size_t size_classes = 32;
constexpr std::uint32_t most_spares = 256;
constexpr std::size_t class_of(std::size_t size) { return (size + 7) / 16; }

struct Spare {
  Spare* next;
};
struct Shelf {
  Spare* top = nullptr;
  std::uint32_t room = 0;
};
constinit thread_local std::array<Shelf, size_classes> shelves{};

// Shelves have room from a thread's first allocation until its end.
struct Opening {
  Opening() { shelves.fill({nullptr, most_spares}); }
  ~Opening() {
    for (Shelf& shelf : shelves) {
      while (shelf.top != nullptr) std::free(std::exchange(shelf.top, shelf.top->next));
      shelf.room = 0;
    }
  }
};

[[gnu::noinline]] void* fresh_block(std::size_t size) {
  thread_local const Opening opening;
  void* out = std::malloc(size);
  if (out == nullptr) throw std::bad_alloc();
  return out;
}

constexpr std::size_t largest_spare = 16 * (size_classes - 1) + 8;

}  // namespace

void* operator new(std::size_t size) {
  if (size > largest_spare) return fresh_block(size);
  Shelf& shelf = shelves[class_of(size)];
  if (shelf.top == nullptr) return fresh_block(16 * class_of(size) + 8);
  ++shelf.room;
  return std::exchange(shelf.top, shelf.top->next);
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t size) noexcept {
  if (block == nullptr || size > largest_spare || shelves[class_of(size)].room == 0)
    return std::free(block);
  Shelf& shelf = shelves[class_of(size)];
  --shelf.room;
  shelf.top = new (block) Spare{shelf.top};
}
