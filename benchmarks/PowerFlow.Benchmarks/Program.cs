// Usage: [CASE OR STUDY FILE...] [BenchmarkDotNet's options, such as --filter '*Growth*' or --list flat]
//    or: [CASE OR STUDY FILE...] --heuristics [NAME...]
using System.Diagnostics;
using BenchmarkDotNet.Running;
using PowerFlow.Benchmarks;
using PowerFlow.Benchmarks.Heuristics;
using PowerFlow.Core;

string[] files = [.. args.TakeWhile(word => !word.StartsWith('-'))];
string[] options = args[files.Length..];
try
{
    Subject.All = files.Length == 0 ? Subject.Embedded() : [.. files.Select(Subject.Load)];
}
catch (InputException problem)
{
    Console.Error.WriteLine(problem.Message);
    return 2;
}

if (options is ["--heuristics", .. var words])
{
    AblationStudy.Run(Subject.WithCosts, words);
    return 0;
}

string[] filter = options.Contains("--filter") || options.Contains("-f") ? [] : ["--filter", "*"];
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Subject).Assembly).Run([.. options, .. filter], Settings.Create()).ToList();
Console.WriteLine($"Peak working set of the whole run: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
return summaries.Exists(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
