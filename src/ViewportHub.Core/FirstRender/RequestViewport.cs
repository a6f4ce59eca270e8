using ViewportHub.Core.Tracking;

namespace ViewportHub;

/// <summary>The viewport as far as it is known from a request. <see cref="Source"/> says how reliable it is.</summary>
public sealed class RequestViewport : Viewport
{
    internal RequestViewport(string site, ViewportSource source, Snapshot snapshot, BoundarySet set, Func<string, bool> holds)
        : base(snapshot, set, [.. set.Boundaries.Select(boundary => holds(boundary.Id))]) => (Site, Source) = (site, source);

    /// <summary>Where the width came from.</summary>
    public ViewportSource Source { get; }

    internal string Site { get; }
}
