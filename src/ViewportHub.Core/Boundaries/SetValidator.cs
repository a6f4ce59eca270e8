using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Boundaries;

/// <summary>The rules between boundaries, each of which is valid by itself.</summary>
internal static class SetValidator
{
    /// <summary>Half of what a snapshot can carry: a site and a page each bring a set.</summary>
    public const int MaxElements = SnapshotReader.MaxElements / 2;

    private const int MaxElementsBytes = SnapshotReader.MaxElementsBytes / 2;

    /// <summary>A null stands for a boundary that was already refused, and keeps the others' indexes right.</summary>
    public static void Validate(IReadOnlyList<Boundary?> boundaries, Faults faults)
    {
        List<Boundary> earlier = [];
        foreach (var (index, boundary) in boundaries.Index())
        {
            if (boundary is null)
                continue;
            ValidateAgainst(boundary, earlier, faults.At($"[{index}]"));
            earlier.Add(boundary);
        }
    }

    public static void ValidateAgainst(Boundary boundary, IReadOnlyCollection<Boundary> others, Faults faults)
    {
        if (others.Any(other => other.Id == boundary.Id))
        {
            faults.Add("id", $"'{boundary.Id}' is used twice.");
        }
        else if (boundary.Group is not null
            && others.FirstOrDefault(other => other.Group == boundary.Group && Overlap(boundary, other)) is { } overlapping)
        {
            faults.Add(
                "group",
                $"members must not overlap, but '{boundary.Id}' and '{overlapping.Id}' can hold together. "
                + "Give them adjoining ranges (min, max) on one metric, without once.");
        }

        List<string> selectors = boundary.Element is null
            ? []
            : [.. others.Append(boundary).Select(one => one.Element).OfType<string>().Distinct()];
        if (selectors.Count > MaxElements)
            faults.Add("element", $"is one too many: a set can watch {MaxElements} different elements.");
        else if (selectors.Sum(selector => JsonSize.Of(selector)) > MaxElementsBytes)
            faults.Add("element", $"is too much: a set's selectors can have {MaxElementsBytes} characters in all, {JsonSize.Rule}.");
    }

    private static bool Overlap(Boundary a, Boundary b)
    {
        if (a.Paths is not null && b.Paths is not null && !PathPattern.MayOverlap(a.Paths, b.Paths))
            return false;
        // A milestone goes on holding wherever the page moves.
        if (a.Once || b.Once)
            return true;
        // Media queries cannot be compared here. The tracker lets only one member of a group hold.
        if (a.Metric is not { } metric || b.Metric is null)
            return false;
        if (metric != b.Metric || a.Element != b.Element)
            return true;
        return metric.IsNumeric()
            ? Interval.Of(a, Snapshot.DefaultFontSize).Overlaps(Interval.Of(b, Snapshot.DefaultFontSize))
            : Equals(a.Is, b.Is);
    }
}
