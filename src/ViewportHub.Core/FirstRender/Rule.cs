using System.Runtime.CompilerServices;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Core.FirstRender;

/// <summary>
/// A boundary with its answers worked out in advance, so that a back end with no media-query engine can look them up.
/// <see cref="Inputs"/> says when a sample's answer is also a request's.
/// </summary>
internal sealed record Rule(Boundary Boundary, Cut[] Cuts, string[] Reads, Sample[] Samples)
{
    /// <summary>For what lies beyond these, the back end asks.</summary>
    private const int MaxSamples = 200;

    /// <summary>Small enough to land between two cuts that are a layout unit apart.</summary>
    private const double Step = 1.0 / 256;

    private static readonly ConditionalWeakTable<CompiledBoundary, Rule> Made = [];

    /// <param name="boundary">Its rule is made once.</param>
    /// <param name="opened">Any snapshot of a page that has just opened, with no media features.</param>
    public static Rule Of(CompiledBoundary boundary, Snapshot opened) => Made.GetValue(boundary, _ =>
    {
        var inputs = Inputs.Of(boundary.Definition);
        var samples = Windows(inputs, opened).Take(MaxSamples)
            .Select(window => new Sample(window.Width, window.Height, window.Media, boundary.Condition.IsMet(window, held: false) == true));
        return new(boundary.Definition with { Data = null }, inputs.Cuts, inputs.Reads, [.. samples]);
    });

    /// <summary>Every combination of a value below, at and above each cut, and of the keywords that a request can carry.</summary>
    private static IEnumerable<Snapshot> Windows(Inputs inputs, Snapshot opened)
    {
        IEnumerable<double> Near(string of) =>
            inputs.Cuts.Where(cut => cut.Of == of).SelectMany(cut => Around(cut.At + (cut.Ems * opened.FontSize), Step));
        IEnumerable<double> HeightsByShape(double width) => inputs.Cuts.Where(cut => cut.Of is Cut.Orientation or Cut.Ratio)
            .SelectMany(cut => Around((cut.Of == Cut.Ratio ? Math.Floor(width) : width) * cut.Down / cut.Across, 1));

        // 1440 divides evenly by the usual ratios.
        var windows =
            from width in Near(Cut.Width).DefaultIfEmpty(1440).Distinct()
            from height in Near(Cut.Height).Concat(HeightsByShape(width)).DefaultIfEmpty(900).Distinct()
            select opened with { Width = width, Height = height };

        windows = Vary(windows, MediaKeys.Resolution, Near(Cut.Resolution).Distinct().Cast<object>());
        foreach (var feature in inputs.Reads.Intersect([.. Measurement.Keywords, "any-hover", "any-pointer"]))
            windows = Vary(windows, feature, MediaFeatures.ByName[feature].Candidates);
        return windows;
    }

    private static IEnumerable<double> Around(double value, double step) =>
        new[] { value - step, value, value + step }.Where(double.IsFinite);

    /// <summary>Each window without the feature, and with each of its values.</summary>
    private static IEnumerable<Snapshot> Vary(IEnumerable<Snapshot> windows, string feature, IEnumerable<object> values) =>
        windows.SelectMany(window => values
            .Select(value => window with { Media = new Dictionary<string, object?>(window.Media) { [feature] = value } })
            .Prepend(window));
}
