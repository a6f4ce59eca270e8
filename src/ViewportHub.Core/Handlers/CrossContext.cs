namespace ViewportHub;

/// <summary>A crossing, and the page that made it.</summary>
public sealed class CrossContext : PageContext
{
    internal CrossContext(ConnectedPage page, Crossing crossing) : base(page) => Crossing = crossing;

    /// <summary>What was crossed, and in which direction.</summary>
    public Crossing Crossing { get; }

    /// <summary>
    /// Identifies the crossing, so that duplicates can be dropped. A page that got no answer reports the crossing again when it reconnects,
    /// and that repeat has the same id.
    /// </summary>
    public string EventId => Crossing.EventIdOn(Page.Id);

    /// <summary>Where the boundary came from. Trust nothing about one that came from the page.</summary>
    public BoundarySource Source => Crossing.Source;
}
