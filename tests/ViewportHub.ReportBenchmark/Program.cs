// The store's parts of tests/benchmark, which starts PostgreSQL for them:
//   reports <views> [connection string]
//   writers <number of writers> <connection string>
using System.Globalization;
using ViewportHub.ReportBenchmark;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
await (args switch
{
    ["reports", var views, .. var postgres] =>
        ReportTimes.PrintAsync(int.Parse(views, CultureInfo.InvariantCulture), postgres.FirstOrDefault()),
    ["writers", var writers, var postgres] => WriteRate.PrintAsync(int.Parse(writers, CultureInfo.InvariantCulture), postgres),
    _ => throw new ArgumentException("Run it by tests/benchmark/run reports, or tests/benchmark/run writers."),
});
