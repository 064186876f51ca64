#include "drivers/output/print.h"

#include <utility>

#include "drivers/output/json.h"
#include "drivers/output/latex.h"
#include "drivers/output/script.h"
#include "drivers/output/summary.h"
#include "drivers/output/text.h"

namespace prescope {

void Printer::start() {
  if (std::exchange(started_, true)) return;
  if (format_ == Format::csv) write_csv_header(*out_);
  if (format_ == Format::latex) write_latex_start(*out_);
  if (const Syntax* syntax = syntax_of(format_)) write_script_start(*syntax, heading_, *out_);
}

void Printer::add(const Record& record) {
  start();
  ++count_;
  if (const Syntax* syntax = syntax_of(format_)) {
    write_script(record, *syntax, heading_ ? count_ : 0, *out_);
  } else if (format_ == Format::json) {
    write_json(record, *out_);
  } else if (format_ == Format::brief) {
    write_brief(record, *out_);
  } else if (format_ == Format::csv) {
    write_csv_row(record, *out_);
  } else if (format_ == Format::latex) {
    write_latex(record, heading_, *out_);
  } else {
    write_text(record, heading_, *out_);
  }
  if (!*out_) throw UsageError("cannot write to standard output");
}

void Printer::finish() {
  start();
  if (format_ == Format::latex) write_latex_end(*out_);
  if (!out_->flush()) throw UsageError("cannot write to standard output");
}

void print(const Record& record, Format format, bool heading, std::ostream& out) {
  Printer printer(format, heading, out);
  printer.add(record);
  printer.finish();
}

}  // namespace prescope
