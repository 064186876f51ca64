// Stands in for MPI in a build with -DPRESCOPE_MPI=OFF, such as that of the Python package. The
// program starts MPI only under a launcher, and a lone rank never communicates. So every call but
// the question for the version is an error.
#pragma once

#include <cstring>
#include <stdexcept>

using MPI_Comm = int;
using MPI_Message = int;
using MPI_Request = int;
struct MPI_Status {
  int MPI_SOURCE = 0;
};

inline constexpr int MPI_ANY_SOURCE = 0, MPI_BYTE = 0, MPI_COMM_NULL = 0, MPI_COMM_TYPE_SHARED = 0,
                     MPI_COMM_WORLD = 0, MPI_INFO_NULL = 0, MPI_INT = 0, MPI_MESSAGE_NULL = 0,
                     MPI_REQUEST_NULL = 0, MPI_STATUS_IGNORE = 0, MPI_THREAD_FUNNELED = 0,
                     MPI_UINT64_T = 0;
inline constexpr int MPI_MAX_LIBRARY_VERSION_STRING = 16;

inline void MPI_Get_library_version(char* version, int* length) {
  *length = static_cast<int>(std::strlen(std::strcpy(version, "without MPI")));
}

inline constexpr auto needs_mpi = [](const auto&... /*arguments*/) {
  throw std::runtime_error(
      "this prescope was built without MPI; set PRESCOPE_MPI=0 to let each process run alone");
};

inline constexpr auto MPI_Abort = needs_mpi, MPI_Allgather = needs_mpi, MPI_Allgatherv = needs_mpi,
                      MPI_Alltoall = needs_mpi, MPI_Alltoallv = needs_mpi, MPI_Bcast = needs_mpi,
                      MPI_Comm_free = needs_mpi, MPI_Comm_rank = needs_mpi,
                      MPI_Comm_size = needs_mpi, MPI_Comm_split_type = needs_mpi,
                      MPI_Finalize = needs_mpi, MPI_Get_count = needs_mpi, MPI_Ibarrier = needs_mpi,
                      MPI_Improbe = needs_mpi, MPI_Imrecv = needs_mpi, MPI_Init_thread = needs_mpi,
                      MPI_Isend = needs_mpi, MPI_Test = needs_mpi;
