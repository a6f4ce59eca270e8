using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics.Testing;

namespace ViewportHub.Tests;

internal static class Meters
{
    public static MetricCollector<T> Collect<T>(this TestApp app, string instrument) where T : struct =>
        new(app.Services.GetRequiredService<IMeterFactory>(), "ViewportHub", $"viewporthub.{instrument}");

    public static long Sum(this MetricCollector<long> counter) => counter.GetMeasurementSnapshot().Sum(one => one.Value);

    public static string[] Reasons(this MetricCollector<long> refusals) =>
        [.. refusals.GetMeasurementSnapshot().Select(one => (string)one.Tags["reason"]!)];

    /// <summary>What an observable instrument says now, over all its tags.</summary>
    public static int Observe(this TestApp app, string instrument)
    {
        using var collector = app.Collect<int>(instrument);
        collector.RecordObservableInstruments();
        return collector.GetMeasurementSnapshot().Sum(one => one.Value);
    }
}
