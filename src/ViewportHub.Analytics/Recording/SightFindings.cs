using ViewportHub.Analytics.Views;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Recording;

/// <summary>The watched elements that an open view has had, and which of them it saw.</summary>
internal struct SightFindings()
{
    public Sight[] Sights { get; private set; } = [];

    /// <summary>The terms that <see cref="Sights"/> name.</summary>
    public Term[] Targets { get; private set; } = [];

    /// <summary>Notes the elements that are there, and gives whether one is new. A script from before these metrics watches none.</summary>
    public bool Follow(Snapshot snapshot, BoundarySet set)
    {
        if (snapshot.InView.Count + snapshot.SeenFor.Count == 0)
            return false;

        var before = Sights;
        foreach (var boundary in set.OnRequest)
        {
            if (IsWatched(boundary, snapshot) && !IsMissing(boundary.Definition.Element!, snapshot) && boundary.AppliesTo(snapshot.Path))
                Add(boundary, wasSeen: false);
        }

        return Sights != before;
    }

    /// <summary>It goes by what holds, since a snapshot's own numbers can be left over from the view before.</summary>
    public void NoteSeen(Viewport viewport)
    {
        foreach (var boundary in viewport.Set.OnRequest)
        {
            if (IsWatched(boundary, viewport.Snapshot) && viewport.Holds(boundary.Id))
                Add(boundary, wasSeen: true);
        }
    }

    private static bool IsWatched(CompiledBoundary boundary, Snapshot snapshot) =>
        SightTarget.IsOne(boundary.Definition) && boundary.Condition.IsMet(snapshot, held: false) is not null;

    private static bool IsMissing(string element, Snapshot snapshot) => snapshot.Elements.TryGetValue(element, out var box) && box is null;

    private void Add(CompiledBoundary boundary, bool wasSeen)
    {
        var target = SightTarget.TermOf(boundary);
        Sights = Sight.Add(Sights, new(target.Id, wasSeen));
        if (Sights.Length > Targets.Length)
            Targets = [.. Targets, target];
    }
}
