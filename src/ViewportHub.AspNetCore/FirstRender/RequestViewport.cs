namespace ViewportHub;

/// <summary>The viewport as far as a request tells of it. <see cref="Source"/> says how far that is.</summary>
public sealed class RequestViewport : Viewport
{
    internal RequestViewport(string site, ViewportSource source, Snapshot snapshot, BoundarySet set, Func<string, bool> holds)
        : base(snapshot, set, [.. set.Boundaries.Select(boundary => holds(boundary.Id))]) => (Site, Source) = (site, source);

    /// <summary>Where the width came from.</summary>
    public ViewportSource Source { get; }

    internal string Site { get; }
}

/// <summary>Where a viewport's size came from. The order of the values means nothing.</summary>
public enum ViewportSource
{
    /// <summary>The request tells nothing, so the size is the configured default.</summary>
    Default,

    /// <summary>The request tells a phone from a desktop, and the size is the one configured for its kind.</summary>
    Guess,

    /// <summary>The browser sent its size as Client Hints.</summary>
    Hint,

    /// <summary>The script measured an earlier page, and left the result in its cookie.</summary>
    Cookie,

    /// <summary>The open page itself says what holds: for a live region, or in a Blazor circuit.</summary>
    Page,
}
