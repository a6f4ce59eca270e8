using ViewportHub.Analytics.Views;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Recording;

/// <summary>The watched elements that an open view has had, and which of them it saw.</summary>
internal struct SightFindings()
{
    public Sight[] Sights { get; private set; } = [];

    /// <summary>The terms that <see cref="Sights"/> name.</summary>
    public Term[] Targets { get; private set; } = [];

    /// <summary>Notes the elements that are there, and gives whether one is new.</summary>
    public bool Follow(Snapshot snapshot, BoundarySet set)
    {
        // The content may still be the last route's.
        if (snapshot is { Provisional: true, View: > 1 })
            return false;

        var before = Sights;
        foreach (var boundary in set.OnRequest)
        {
            if (SightTarget.IsOne(boundary.Definition) && HasElement(boundary, snapshot) && boundary.AppliesTo(snapshot.Path))
                Add(boundary, wasSeen: false);
        }

        return Sights != before;
    }

    /// <summary>It goes by what holds, since a snapshot's own numbers can be left over from the view before.</summary>
    public void NoteSeen(Viewport viewport)
    {
        foreach (var boundary in viewport.Set.OnRequest)
        {
            if (SightTarget.IsOne(boundary.Definition) && viewport.Holds(boundary.Id) && IsMeasured(boundary, viewport.Snapshot))
                Add(boundary, wasSeen: true);
        }
    }

    // The script sends an element's box at once, but what shows of it only with a crossing, which may never come.
    private static bool HasElement(CompiledBoundary boundary, Snapshot snapshot) =>
        snapshot.Elements.TryGetValue(boundary.Definition.Element!, out var box) ? box is not null : IsMeasured(boundary, snapshot);

    private static bool IsMeasured(CompiledBoundary boundary, Snapshot snapshot) =>
        boundary.Condition.IsMet(snapshot, held: false) is not null;

    private void Add(CompiledBoundary boundary, bool wasSeen)
    {
        var target = SightTarget.TermOf(boundary);
        Sights = Sight.Add(Sights, new(target.Id, wasSeen));
        if (Sights.Length > Targets.Length)
            Targets = [.. Targets, target];
    }
}
