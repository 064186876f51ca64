// The module prescope._stream. It turns the messages of drivers/commands/front_end.h into Python
// objects, and the pools of an entry, as docs/results-file.md describes them, into Python integers.
#include <pybind11/pybind11.h>

#include <cstdlib>

#include "drivers/messages/wire.h"
#include "drivers/records/bytes.h"

namespace prescope {
namespace {

namespace py = pybind11;

// An Entry for each Result, a string for each ProgressReport, and None for Stop.
py::list feed(MessageDecoder& decoder, std::string_view bytes) {
  std::deque<Message> messages;
  decoder.feed(bytes, messages);
  py::list out;
  for (Message& message : messages) {
    if (auto* result = std::get_if<Result>(&message)) {
      out.append(py::cast(std::move(result->entry)));
    } else if (const auto* report = std::get_if<ProgressReport>(&message)) {
      out.append(py::str(report->line));
    } else {
      out.append(py::none());
    }
  }
  return out;
}

py::bytes as_message(const Packed& entry) {
  std::string out;
  encode(Result{entry}, [&](std::string_view piece) { out += piece; });
  return out;
}

// Each polynomial of the entry as a dictionary from exponents to coefficients.
py::list polynomials_of(const Packed& entry, std::size_t variables) {
  std::string_view exponents = entry.pools[exponents_pool], sizes = entry.pools[sizes_pool],
                   digits = entry.pools[digits_pool];
  const py::object from_bytes = py::type::of(py::int_()).attr("from_bytes");
  const py::str lowest_first("little");
  py::list out;
  for (const std::uint32_t length : values_from<std::uint32_t>(entry.pools[lengths_pool])) {
    py::dict terms;
    for (std::uint32_t i = 0; i < length; ++i) {
      py::tuple powers(variables);
      for (std::size_t v = 0; v < variables; ++v) powers[v] = take_value<std::uint32_t>(exponents);
      const long size = take_value<std::int32_t>(sizes);
      const auto count = static_cast<std::size_t>(std::labs(size));
      const py::object magnitude = from_bytes(py::bytes(digits.substr(0, count)), lowest_first);
      digits = digits.substr(count);
      terms[powers] = size < 0 ? -magnitude : magnitude;
    }
    out.append(terms);
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  return out;
}

// A pickle holds a row and the pools of a results file, since later versions read those too.
py::tuple state_of(const Packed& entry) {
  const Summary& row = entry.summary;
  py::list pools;
  for (const std::string& pool : entry.pools) pools.append(py::bytes(pool));
  return py::make_tuple(row.seconds, row.status, row.order, row.degree, pools);
}

Packed entry_from(const py::tuple& state) {
  Packed out{{0, state[0].cast<double>(), state[1].cast<std::int32_t>(),
              state[2].cast<std::int32_t>(), state[3].cast<std::int32_t>()},
             {}};
  const py::list pools = state[4];
  for (std::size_t i = 0; i < pool_count; ++i) out.pools[i] = pools[i].cast<std::string>();
  return out;
}

}  // namespace
}  // namespace prescope

PYBIND11_MODULE(_stream, module) {
  using namespace prescope;
  py::class_<MessageDecoder>(module, "Decoder").def(py::init()).def("feed", feed);
  py::class_<Packed>(module, "Entry")
      .def("text", [](const Packed& entry) { return entry.pools[text_pool]; })
      .def("polynomials", polynomials_of)
      .def("message", as_message)
      .def("state", state_of)
      .def(py::init(&entry_from));
}
