using System.Text.Json;
using System.Text.Json.Serialization;
using ViewportHub.Core.Json;

namespace ViewportHub;

/// <summary>A named condition on a snapshot. Start from a factory, and add the rest by <c>with</c>.</summary>
/// <example><c>Boundary.Width("tablet", min: 481, max: "64rem") with { Group = "device" }</c></example>
[JsonConverter(typeof(BoundaryConverter))]
public sealed record Boundary
{
    /// <summary>Its name: 1 to 64 letters, digits or any of <c>- _ . : + !</c></summary>
    public required string Id { get; init; }

    /// <summary>What it looks at.</summary>
    public Metric? Metric { get; init; }

    /// <summary>A CSS media query, instead of a metric.</summary>
    public string? Query { get; init; }

    /// <summary>A CSS selector. The metric is then that of its first match: its border box, or what was seen of it.</summary>
    public string? Element { get; init; }

    /// <summary>It holds at this value and above.</summary>
    public Length? At { get; init; }

    /// <summary>The lower end of its range; open if left out.</summary>
    public Length? Min { get; init; }

    /// <summary>The upper end of its range; open if left out.</summary>
    public Length? Max { get; init; }

    /// <summary>Which ends belong to the range. Only the lower one unless given.</summary>
    public Inclusion? Inclusion { get; init; }

    /// <summary>
    /// For a metric that is not a number: the <see cref="bool"/>, <see cref="LoadState"/> or
    /// <see cref="ViewportHub.Orientation"/> at which it holds.
    /// </summary>
    public object? Is { get; init; }

    /// <summary>The ladder that it belongs to. At most one member of a group holds.</summary>
    public string? Group { get; init; }

    /// <summary>It enters at its edge, and leaves only this far past it.</summary>
    public Length? Hysteresis { get; init; }

    /// <summary>Once entered, it holds until the page view ends.</summary>
    public bool Once { get; init; }

    /// <summary>The paths that it applies to, where <c>*</c> stands for any text. All unless given. Pages can read them.</summary>
    public IReadOnlyList<string>? Paths { get; init; }

    /// <summary>Any JSON, handed back with each crossing. Pages can read it.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>A threshold or a range on the viewport's width.</summary>
    public static Boundary Width(string id, Length? at = null, Length? min = null, Length? max = null) =>
        Numeric(id, ViewportHub.Metric.Width, at, min, max);

    /// <summary>A threshold or a range on the viewport's height.</summary>
    public static Boundary Height(string id, Length? at = null, Length? min = null, Length? max = null) =>
        Numeric(id, ViewportHub.Metric.Height, at, min, max);

    /// <summary>A threshold or a range on <see cref="Snapshot.ScrollTop"/>.</summary>
    public static Boundary ScrollTop(string id, Length? at = null, Length? min = null, Length? max = null) =>
        Numeric(id, ViewportHub.Metric.ScrollTop, at, min, max);

    /// <summary>A threshold or a range on <see cref="Snapshot.ScrollPercent"/>.</summary>
    public static Boundary ScrollPercent(string id, double? at = null, double? min = null, double? max = null) =>
        Numeric(id, ViewportHub.Metric.ScrollPercent, at, min, max);

    /// <summary>A threshold or a range on <see cref="Snapshot.ScrollDepth"/>.</summary>
    public static Boundary ScrollDepth(string id, double? at = null, double? min = null, double? max = null) =>
        Numeric(id, ViewportHub.Metric.ScrollDepth, at, min, max);

    /// <summary>A threshold or a range on <see cref="Snapshot.Overflow"/>.</summary>
    public static Boundary Overflow(string id, Length? at = null, Length? min = null, Length? max = null) =>
        Numeric(id, ViewportHub.Metric.Overflow, at, min, max);

    /// <summary>A threshold or a range on the percentage of an element that is on screen.</summary>
    /// <example><c>Boundary.InView("cta", "#signup", at: 50)</c></example>
    public static Boundary InView(string id, string element, double? at = null, double? min = null, double? max = null) =>
        Numeric(id, ViewportHub.Metric.InView, at, min, max) with { Element = element };

    /// <summary>A threshold or a range on the longest unbroken time, in seconds, for which half of an element was on screen.</summary>
    public static Boundary SeenFor(string id, string element, double? at = null, double? min = null, double? max = null) =>
        Numeric(id, ViewportHub.Metric.SeenFor, at, min, max) with { Element = element };

    /// <summary>A threshold or a range on <see cref="Snapshot.IdleFor"/>, in seconds.</summary>
    public static Boundary IdleFor(string id, double? at = null, double? min = null, double? max = null) =>
        Numeric(id, ViewportHub.Metric.IdleFor, at, min, max);

    /// <summary>Holds while the page is on show or, given false, while it is hidden.</summary>
    public static Boundary Visible(string id, bool visible = true) => new() { Id = id, Metric = ViewportHub.Metric.Visible, Is = visible };

    /// <summary>Holds while the document is in exactly this state.</summary>
    public static Boundary Loaded(string id, LoadState state = LoadState.Complete) =>
        new() { Id = id, Metric = ViewportHub.Metric.Loaded, Is = state };

    /// <summary>Holds while the viewport has this shape.</summary>
    public static Boundary Orientation(string id, Orientation orientation) =>
        new() { Id = id, Metric = ViewportHub.Metric.Orientation, Is = orientation };

    /// <summary>Holds while a CSS media query matches.</summary>
    /// <example><c>Boundary.MediaQuery("night", "(prefers-color-scheme: dark)")</c></example>
    public static Boundary MediaQuery(string id, string query) => new() { Id = id, Query = query };

    /// <summary>A gapless group on the width: each step holds from its lower bound up to the next one's.</summary>
    /// <example><c>Boundary.Ladder("layout", ("narrow", 0), ("medium", 600), ("wide", "64rem"))</c></example>
    public static IReadOnlyList<Boundary> Ladder(string group, params IEnumerable<(string Id, Length From)> steps)
    {
        var rising = steps.OrderBy(step => step.From.ToPixels(Snapshot.DefaultFontSize)).ToList();
        return [.. rising.Select((step, index) =>
            Width(step.Id, min: step.From, max: index + 1 < rising.Count ? rising[index + 1].From : (Length?)null) with { Group = group })];
    }

    /// <summary>A copy whose <see cref="Data"/> is this value as JSON, with names in camel case.</summary>
    /// <exception cref="NotSupportedException">The app is trimmed, and the value is neither a plain one nor JSON.</exception>
    public Boundary WithData(object? data) =>
        this with { Data = data is null ? null : DataSerializer.Default.ToElement(data) };

    private static Boundary Numeric(string id, Metric metric, Length? at, Length? min, Length? max) =>
        new() { Id = id, Metric = metric, At = at, Min = min, Max = max };
}
