#include <fmt/core.h>
#include <hdf5.h>
#include <mpi.h>

#include <array>

#include "drivers/commands/commands.h"
#include "kernels/dispatch.h"

namespace prescope {

std::string version_text() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> buffer{};
  int length = 0;
  MPI_Get_library_version(buffer.data(), &length);
  const std::string_view mpi = buffer.data();
  return fmt::format("prescope {}\nkernels {}\nFLINT {}\nGMP {}\nHDF5 {}.{}.{}\n{}\nOpenMP {}",
                     PRESCOPE_VERSION, default_backend().name, FLINT_VERSION, gmp_version,
                     H5_VERS_MAJOR, H5_VERS_MINOR, H5_VERS_RELEASE,
                     mpi.substr(0, mpi.find_first_of(",\n")), _OPENMP);
}

}  // namespace prescope
