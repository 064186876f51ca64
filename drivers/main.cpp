// The command line.
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <cmath>
#include <iostream>
#include <limits>
#include <random>

#include <charconv>
#include "drivers/commands/agreement.h"
#include "drivers/commands/commands.h"
#include "drivers/commands/front_end.h"
#include "drivers/commands/together.h"
#include "drivers/output/meter.h"
#include "drivers/system/resources.h"
#include "drivers/system/signals.h"
#include "kernels/dispatch.h"
#include "solver/base/limits.h"
#include "solver/language/parser.h"
#include "solver/tasks/assignments.h"

namespace prescope {
namespace {

constexpr int usage_status = 2;
constexpr int most_threads = 1024;  // as many as a cpu_set_t has cores

int complain(std::string_view reason) {
  remark(reason);
  return usage_status;
}

// Every rank ends with the exit status of rank 0, so that a script around any of them sees it.
int run_on_all_ranks(const World& world, const std::string& description,
                     const std::function<int()>& command) {
  int status = usage_status;
  try {
    require_one_command(world, description);
    status = command();
  } catch (const Stopped& stop) {
    if (world.is_root()) complain(stop.reason);
  } catch (const std::exception& error) {
    complain(reason_of(error));
    world.abort_if_several(usage_status);
  }
  std::cout.flush();  // a launcher may kill all ranks as soon as one has ended
  return world.all_gather(status)[0];
}

// The command with its arguments in a fixed order, but for those in which ranks may differ.
std::string description_of(const CLI::App& command) {
  std::string out = command.get_name();
  for (const CLI::Option* option : command.get_options()) {
    const std::string name = option->get_name();
    if (option->empty() || name == "--threads" || name == "--memory-limit" || name == "--seed") {
      continue;
    }
    if (!option->get_positional()) out += " " + name;
    if (option->get_expected_max() == 0) continue;
    for (const std::string& value : option->results()) out += " '" + value + "'";
  }
  return out;
}

// In any letter case.
template <class List = std::initializer_list<std::string_view>>
CLI::Validator one_of(const List& names) {
  return CLI::IsMember(std::vector<std::string>(names.begin(), names.end()), CLI::ignore_case);
}

// `run` is called on every rank, and `work` in its workers.
struct Command {
  int (*run)(const Settings&, const World&) = nullptr;
  Result (*work)(const Settings&, Job, RankLink&) = nullptr;
};

// As in 500M or 1.5GB, where K is 1024 bytes.
std::string to_bytes(std::string& size) {
  constexpr std::string_view units = "kmgt";
  char* end = nullptr;
  double bytes = std::strtod(size.c_str(), &end);
  std::string unit = CLI::detail::to_lower(CLI::detail::trim_copy(end));
  if (const std::size_t power = units.find(unit[0]); power != std::string_view::npos) {
    bytes = std::ldexp(bytes, 10 * static_cast<int>(power + 1));
    unit.erase(0, unit[1] == 'i' ? 2 : 1);
  }
  if ((!unit.empty() && unit != "b") || !(bytes >= 0x1p20 && bytes < 0x1p63)) {
    return "give a size of 1M or more, as in 500M or 8G";
  }
  size = std::to_string(static_cast<std::uint64_t>(bytes));
  return {};
}

// CLI11 alone would read 010 as octal, and cut a number that is too long for a word.
std::string as_modulus(const std::string& text) {
  long value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < 2)
    throw CLI::ValidationError("it must be a whole number from 2 to 2^63-1");
  return std::to_string(value);
}

class CommandLine {
 public:
  CommandLine(int argc, char** argv) {
    settings_.command_line.assign(argv, argv + argc);
    std::random_device device;
    settings_.seed = device() | (std::uint64_t{device() & 0xFFFFF} << 32);  // exact in a double
    app_.set_version_flag("--version", version_text);
    app_.require_subcommand(1);
    app_.footer("Example: prescope telescope 'binomial(n,k)^2*binomial(n+k,k)^2'");

    add_telescope_options(*add_solver(
        "telescope", "The minimal telescoper of a summand or an integrand",
        {"'binomial(n,k)^2*binomial(n+k,k)^2'", "'binomial(n,k)^40' -o large.h5 --resume"}));
    add_recurrence_options(*add_solver("recurrence",
                                       "The minimal recurrence of a definite sum, proved",
                                       {"'sum(binomial(n,k)^3, k, 0, n)'"})
                                ->alias("ode"));
    add_identity_options(*add_solver("prove", "A proof of an identity, or a counterexample",
                                     {"'sum(binomial(n,k)^2, k, 0, n) = binomial(2*n,n)'"}));
    add_solver("explain", "Residual form, prescoper, automorphisms and zero sums of a term",
               {"'binomial(n,k)^7/(2*n+3*k)'"});
    add_value_options(*add_solver(
        "evaluate", "The exact values of a formula",
        {"'sum(binomial(n,k)^3, k, 0, n)' --at n=0..1000 --format bfile",
         "'sum(binomial(n,k)^2*x^k, k, 0, n)' --at n=10^6 --at x=1/2 --mod 1000000007"}));
    add_batch();
    add_readers();
    add_verbose_option(*add("print", "", {print_command}, {})->group(""));
  }

  int run() {
    try {
      app_.parse(arguments());
    } catch (const CLI::ParseError& error) {
      const World world;
      const std::string words =
          fmt::format("{}", fmt::join(std::span(settings_.command_line).subspan(1), " "));
      return run_on_all_ranks(world, words, [&] {
        if (!world.is_root()) return 0;
        if (error.get_exit_code() != 0 && app_.get_subcommands().empty()) return ask_for_command();
        return app_.exit(error) == 0 ? 0 : usage_status;
      });
    }
    const CLI::App* chosen = app_.get_subcommands().front();
    const Command command = commands_.at(chosen);
    if (command.run == solve_command) settings_.task = chosen->get_name();
    complete_settings();
    default_backend();
    const World world(worker_main_of(command), command.run != solve_command);
    return run_on_all_ranks(world, description_of(*chosen), [&] {
      if (command.run != solve_command) require_one_input(world, settings_.subject);
      const int status = command.run(settings_, world);
      if (settings_.messages && stop_signal() == 0) tell_front_end(Stop{});
      return status;
    });
  }

 private:
  using Examples = std::initializer_list<std::string_view>;

  int ask_for_command() const {
    std::string names;
    for (const CLI::App* command : app_.get_subcommands({})) {
      if (!command->get_group().empty()) names += command->get_name() + ", ";
    }
    return complain(fmt::format("start with one of the commands {}or with --help", names));
  }

  void add_batch() {
    CLI::App* batch =
        add("batch", "One task on every entry of a catalog", {batch_command, solve_job},
            {"sums.txt -o sums.h5 --resume --time-limit 600",
             "sums.txt --task telescope --shard 3/16 -o part-3.h5"});
    batch
        ->add_option("CATALOG", settings_.subject,
                     "Text, JSON Lines, CSV or TSV; - is standard input")
        ->required();
    batch->add_option("--encoding", settings_.encoding,
                      "Of the catalog, as in CP1250; by default, detected");
    batch->add_option("--task", settings_.task, "The task for every entry")
        ->check(CLI::IsMember({"telescope", "recurrence", "ode", "prove", "explain", "evaluate"}));
    batch->add_option("--shard", shard_, "Only every Nth entry, from the Ith on")
        ->type_name("I/N")
        ->check([](const std::string& text) {
          return Shard::parse(text) ? "" : "give I/N with 1 <= I <= N, as in 3/16";
        });
    add_solver_options(*batch);
    add_telescope_options(*batch);
    add_recurrence_options(*batch);
    add_verbose_option(*batch);
    add_value_options(*batch);
  }

  void add_readers() {
    CLI::App* show = add("show", "Stored results, in the order of the catalog", {show_command},
                         {"sums.h5 franel-3 --format json", "sums.h5 --status limit,failed"});
    show->add_option("FILE", settings_.subject, "A results file")->required();
    show->add_option("ID", settings_.ids, "Only the entries with these ids");
    add_verbose_option(*show);
    show->add_option("--status", statuses_,
                     "Only the entries with one of these, as in limit,failed")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->transform(one_of(status_names));

    CLI::App* verify = add("verify", "Check stored results, without the solver",
                           {verify_command, verify_job}, {"sums.h5 --exact"});
    verify->add_option("FILE", settings_.subject, "A results file")->required();
    verify->add_flag("--exact", settings_.exact, "Exact arithmetic in place of random points");
    add_work_options(*verify);

    CLI::App* merge = add("merge", "Join the results files of all shards of a catalog",
                          {merge_command}, {"part-*.h5 -o sums.h5"});
    merge->add_option("FILE", settings_.shard_files, "In any order")->required();
    add_output_options(*merge)->required();
  }

  void complete_settings() {
    settings_.format = format_named(format_);
    for (const std::string& name : statuses_) {
      if (const auto status = status_named(name)) settings_.statuses.push_back(*status);
    }
    settings_.options.evidence = no_evidence_               ? Evidence::none
                                 : settings_.output.empty() ? Evidence::of_proofs
                                                            : Evidence::all;
    if (!parse_assignments(settings_.options.assignments).empty() && settings_.task.empty())
      settings_.task = "evaluate";
    if (settings_.task == "ode") settings_.task = "recurrence";
    settings_.shard = Shard::parse(shard_).value_or(Shard());
  }

  ForkServer::WorkerMain worker_main_of(Command command) const {
    if (command.work == nullptr) return {};
    return [this, command](Descriptor socket, char* window) {
      exit_when_memory_runs_out();
      RankLink::serve(std::move(socket), window,
                      std::bind_front(command.work, std::cref(settings_)));
    };
  }

  // In CLI11's reversed order. An expression that starts with a minus is no option: it moves to
  // the end, behind "--".
  std::vector<std::string> arguments() const {
    std::vector<std::string> out(settings_.command_line.rbegin(),
                                 settings_.command_line.rend() - 1);
    const auto formula = std::ranges::find_if(out, [](const std::string& word) {
      return word.starts_with('-') && !word.starts_with("--") &&
             word.find_first_of("([{*^!+") != std::string::npos;
    });
    if (formula != out.end() && std::ranges::count(out, "--") == 0) {
      std::rotate(out.begin(), formula, formula + 1);
      out.insert(out.begin() + 1, "--");
    }
    return out;
  }

  CLI::App* add(const std::string& name, const std::string& about, Command command,
                Examples examples) {
    CLI::App* out = app_.add_subcommand(name, about);
    std::string footer = examples.size() == 1 ? "Example:" : "Examples:";
    for (const std::string_view example : examples) {
      footer += fmt::format("\n  prescope {} {}", name, example);
    }
    out->footer(footer);
    if (command.run != merge_command) {
      out->add_option("--format", format_, "How to print; brief is one line an entry")
          ->transform(command.run == verify_command ? one_of({"text", "brief", "json"})
                                                    : one_of(format_names));
    }
    out->add_flag("--messages", settings_.messages)->group("");
    commands_[out] = command;
    return out;
  }

  CLI::App* add_solver(const std::string& name, const std::string& about, Examples examples) {
    CLI::App* out = add(name, about, {solve_command, solve_job}, examples);
    out->add_option("EXPR", settings_.subject, "The expression, in quotes")->required();
    add_solver_options(*out);
    return out;
  }

  void add_work_options(CLI::App& command) {
    command.add_option("--threads", settings_.threads, "For each rank; by default, its cores")
        ->check(CLI::Range(1, most_threads));
    command.add_option("--seed", settings_.seed, "For primes and points; by default, random");
  }

  CLI::Option* add_output_options(CLI::App& command) {
    CLI::Option* out =
        command.add_option("-o,--output", settings_.output, "Store the results in this HDF5 file");
    command.add_flag("--overwrite", settings_.overwrite, "Replace that file if it exists");
    return out;
  }

  void add_solver_options(CLI::App& command) {
    add_work_options(command);
    const CLI::Validator name(
        [](const std::string& text) {
          return is_name(text) ? "" : "a name is a letter, then letters or digits";
        },
        "NAME");
    Variables& variables = settings_.options.variables;
    CLI::Option* output = add_output_options(command);
    CLI::Option* resume =
        command.add_flag("--resume", settings_.resume, "Continue the run for that file, if any")
            ->needs(output);
    command.add_flag("--retry", settings_.retry, "Also redo its entries that are limit or failed")
        ->needs(resume);
    command.add_flag("--no-evidence", no_evidence_, "Store no certificate for verify");
    command.add_option("--time-limit", settings_.time_limit, "Seconds for each entry")
        ->check([](const std::string& text) {
          return std::strtod(text.c_str(), nullptr) > 0 ? "" : "give a positive number of seconds";
        });
    command
        .add_option("--memory-limit", settings_.memory_limit,
                    "For each entry on each rank, as in 8G; by default, a share of the node")
        ->type_name("SIZE")
        ->transform(CLI::Validator(to_bytes, ""));
    command.add_option("--variable", variables.variable, "The operator's variable, if not n")
        ->check(name);
    command.add_option("--index", variables.index, "The index of a bare term, if not k")
        ->check(name);
  }

  void add_telescope_options(CLI::App& command) {
    CLI::Option* expanded =
        command.add_flag("--certificate", settings_.options.expanded,
                         "Also the rational function C with L H = Delta_k(C H)");
    command
        .add_flag("--factored", settings_.options.factored,
                  "The telescoper in parts, never expanded")
        ->excludes(expanded);
  }

  void add_proof_options(CLI::App& command) {
    command.add_flag("--exact", settings_.options.exact, "An exact proof, however dear it is");
  }

  void add_verbose_option(CLI::App& command) {
    command.add_flag("--verbose", settings_.verbose,
                     "The general argument, even where a proof can be short");
  }

  void add_identity_options(CLI::App& command) {
    add_proof_options(command);
    add_verbose_option(command);
  }

  void add_recurrence_options(CLI::App& command) {
    add_proof_options(command);
    command.add_flag("--asymptotics", settings_.options.asymptotics,
                     "Also an estimate of how the sum grows");
    command.add_flag("--generating-function", settings_.options.generating_function,
                     "Also the differential equation of the sum of F(n) x^n");
    command.add_flag_callback(
        "--no-closed-form", [this] { settings_.options.closed_form = false; },
        "Seek no closed form");
  }

  void add_value_options(CLI::App& command) {
    command
        .add_option("--at", settings_.options.assignments,
                    "Values of a name, as in n=10, n=0..20 or x=1/2")
        ->type_name("NAME=VALUES")
        ->delimiter(',')
        ->allow_extra_args(false);
    command.add_option("--digits", settings_.options.digits, "Of a constant; 30 by default")
        ->check(CLI::Range(1L, limits::digits.most).description(""));
    command.add_option("--mod", settings_.options.modulus, "The values modulo this number")
        ->transform(as_modulus);
  }

  CLI::App app_{"Creative telescoping, in parallel and in bulk.", "prescope"};
  std::map<const CLI::App*, Command> commands_;
  Settings settings_;
  std::string format_, shard_;
  std::vector<std::string> statuses_;
  bool no_evidence_ = false;
};

}  // namespace
}  // namespace prescope

int main(int argc, char** argv) {
  // HDF5 may load GnuTLS, which makes GMP wipe and copy each number that it frees or resizes.
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  try {
    return prescope::CommandLine(argc, argv).run();
  } catch (const std::exception& error) {
    return prescope::complain(prescope::reason_of(error));
  }
}
