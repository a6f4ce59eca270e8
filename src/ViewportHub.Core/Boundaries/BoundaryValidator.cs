using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using ViewportHub.Core.Json;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Boundaries;

/// <summary>The rules for one boundary.</summary>
internal static class BoundaryValidator
{
    public const int MaxSelectorLength = SnapshotReader.MaxKeyLength;
    public const int MaxPaths = 32;
    public const int MaxDataBytes = 4096;
    public const int MaxDataDepth = 16;

    public static void Validate(Boundary boundary, Faults faults)
    {
        if (!Names.IsValid(boundary.Id))
            faults.Add("id", Names.Rule, isAbsence: string.IsNullOrEmpty(boundary.Id));
        if (boundary.Group is not null && !Names.IsValid(boundary.Group))
            faults.Add("group", Names.Rule);

        if (boundary.Query is { } query)
            ValidateQuery(boundary, query, faults);
        else if (boundary.Metric is not { } metric || !Enum.IsDefined(metric))
            faults.Add("metric", $"is required, unless query is given: {BoundaryEnums.Metrics}.", isAbsence: true);
        else if (metric.IsNumeric())
            ValidateRange(boundary, metric, faults);
        else
            ValidateState(boundary, metric, faults);

        ValidateElement(boundary, faults);
        ValidatePaths(boundary.Paths, faults);
        ValidateData(boundary.Data, faults);
    }

    private static (string Field, Length? Value)[] Lengths(Boundary boundary) =>
        [("at", boundary.At), ("min", boundary.Min), ("max", boundary.Max), ("hysteresis", boundary.Hysteresis)];

    private static void ValidateRange(Boundary boundary, Metric metric, Faults faults)
    {
        var plain = PlainNumber.For(metric);
        foreach (var (field, value) in Lengths(boundary))
        {
            if (plain is not null && value is { } edge && !plain.Allows(edge))
                faults.Add(field, $"must be {plain.Rule}.");
            else if (value is { } and not { Value: >= 0 and <= SnapshotReader.MaxPixels })
                faults.Add(field, $"must be from 0 to {(int)SnapshotReader.MaxPixels}.");
        }

        var isRange = boundary.Min is not null || boundary.Max is not null;
        if (boundary.Is is not null)
            faults.Add("is", $"does not go with the metric {BoundaryEnums.Metrics[metric]}. Use at, or min and max.");
        else if (boundary.At is null && !isRange)
            faults.Add("at", "is required, unless min or max is given.", isAbsence: true);
        if (boundary.At is not null && isRange)
            faults.Add("at", "cannot be combined with min or max.");
        if (boundary.Inclusion is { } inclusion && (!Enum.IsDefined(inclusion) || (boundary.At is not null && !isRange)))
            faults.Add("inclusion", $"goes with min and max, and is {BoundaryEnums.Inclusions}.");

        if (boundary is { Min: { } min, Max: { } max } && Interval.Of(boundary, Snapshot.DefaultFontSize).IsEmpty)
            faults.Add("min", $"({min}) must be below max ({max}). They may be equal only with the inclusion [].");
    }

    private static void ValidateState(Boundary boundary, Metric metric, Faults faults)
    {
        var (fits, expected) = metric switch
        {
            Metric.Visible => (boundary.Is is bool, "true or false"),
            Metric.Loaded => (boundary.Is is LoadState state && Enum.IsDefined(state), SnapshotEnums.LoadStates.ToString()),
            _ => (boundary.Is is Orientation shape && Enum.IsDefined(shape), SnapshotEnums.Orientations.ToString()),
        };
        if (!fits)
            faults.Add("is", $"must be {expected} for the metric {BoundaryEnums.Metrics[metric]}.", isAbsence: boundary.Is is null);
        RefuseRangeFields(boundary, $"the metric {BoundaryEnums.Metrics[metric]}", faults);
    }

    private static void ValidateQuery(Boundary boundary, string query, Faults faults)
    {
        if (!MediaQuery.TryParse(query, out _, out var fault))
            faults.Add("query", fault);
        if (boundary.Metric is not null)
            faults.Add("metric", "does not go with a query.");
        if (boundary.Is is not null)
            faults.Add("is", "does not go with a query.");
        RefuseRangeFields(boundary, "a query", faults);
    }

    private static void RefuseRangeFields(Boundary boundary, string kind, Faults faults)
    {
        foreach (var (field, _) in Lengths(boundary).Where(length => length.Value is not null))
            faults.Add(field, $"does not go with {kind}.");
        if (boundary.Inclusion is not null)
            faults.Add("inclusion", $"does not go with {kind}.");
    }

    private static void ValidateElement(Boundary boundary, Faults faults)
    {
        if (boundary is { Element: null, Metric: Metric.InView or Metric.SeenFor })
            faults.Add("element", "is required for the metrics inView and seenFor: a CSS selector, such as #signup.", isAbsence: true);
        if (boundary.Element is not { } selector)
            return;
        if (string.IsNullOrWhiteSpace(selector) || selector.Length > MaxSelectorLength)
            faults.Add("element", $"must be a CSS selector of at most {MaxSelectorLength} characters.");
        if (boundary.Metric is not (Metric.Width or Metric.Height or Metric.InView or Metric.SeenFor))
            faults.Add("element", "goes only with the metrics width, height, inView and seenFor.", isAbsence: boundary.Metric is null);
    }

    private static void ValidatePaths(IReadOnlyList<string>? paths, Faults faults)
    {
        if (paths is { Count: 0 or > MaxPaths })
            faults.Add("paths", $"must hold 1 to {MaxPaths} patterns. Leave it out to apply everywhere.");
        foreach (var (index, pattern) in (paths ?? []).Index().Take(MaxPaths))
        {
            if (!PathPattern.IsValid(pattern))
                faults.Add($"paths[{index}]", PathPattern.Rule);
        }
    }

    private static void ValidateData(JsonElement? data, Faults faults)
    {
        if (data is not { } json)
            return;
        if (json.ValueKind == JsonValueKind.Undefined)
            faults.Add("data", "must be JSON.");
        else if (!JsonText.IsUnicode(json))
            faults.Add("data", "holds text that is not valid Unicode.");
        else if (CompactSize(json) > MaxDataBytes)
            faults.Add("data", $"must be at most {MaxDataBytes} bytes of JSON.");
        else if (JsonText.Depth(json) > MaxDataDepth)
            faults.Add("data", $"must be nested at most {MaxDataDepth} deep.");
    }

    // Indentation and escapes do not count, so that data which was accepted still fits after it is stored and read again.
    private static int CompactSize(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.String => Encoding.UTF8.GetByteCount(json.GetString()!) + 2,
        JsonValueKind.Array => 1 + json.EnumerateArray().Select(item => CompactSize(item) + 1).DefaultIfEmpty(1).Sum(),
        JsonValueKind.Object => 1 + json.EnumerateObject()
            .Select(field => Encoding.UTF8.GetByteCount(field.Name) + CompactSize(field.Value) + 4).DefaultIfEmpty(1).Sum(),
        _ => JsonMarshal.GetRawUtf8Value(json).Length,
    };
}
