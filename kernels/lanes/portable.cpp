// One lane, on any processor.
#include "kernels/lanes/portable.h"

#include "kernels/lanes/montgomery.h"
#include "kernels/lanes/table.h"

namespace prescope {

const Backend& portable_backend() {
  static constexpr Backend backend =
      lanes::table<lanes::Montgomery<lanes::PortableIsa>>("portable");
  return backend;
}

}  // namespace prescope
