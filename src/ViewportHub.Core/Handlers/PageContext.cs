using System.Security.Claims;

namespace ViewportHub;

/// <summary>Something that happened on a page.</summary>
public abstract class PageContext
{
    private protected PageContext(ConnectedPage page) => (Page, User) = (page, page.User);

    /// <summary>The page, and the way to answer it.</summary>
    public ConnectedPage Page { get; }

    /// <summary>The id of the page's site.</summary>
    public string Site => Page.Site;

    /// <summary>Who opened the page's connection.</summary>
    public ClaimsPrincipal User { get; }
}

/// <summary>A crossing, and the page that made it.</summary>
public sealed class CrossContext : PageContext
{
    internal CrossContext(ConnectedPage page, Crossing crossing) : base(page) => Crossing = crossing;

    /// <summary>What was crossed, and in which direction.</summary>
    public Crossing Crossing { get; }

    /// <summary>
    /// No other crossing has this id. A page that got no answer tells the next server again, and that repeat has the same one.
    /// </summary>
    public string EventId => Crossing.EventIdOn(Page.Id);

    /// <summary>Where the boundary came from. Trust nothing about one that came from the page.</summary>
    public BoundarySource Source => Crossing.Source;
}

/// <summary>A window event, and the page that it happened on.</summary>
public sealed class WindowEventContext : PageContext
{
    internal WindowEventContext(ConnectedPage page, WindowEvent windowEvent, Snapshot snapshot) : base(page) =>
        (Event, Snapshot) = (windowEvent, snapshot);

    /// <summary>What happened.</summary>
    public WindowEvent Event { get; }

    /// <summary>The state of the page at that moment.</summary>
    public Snapshot Snapshot { get; }
}

/// <summary>A page that has connected or disconnected.</summary>
public sealed class PresenceContext : PageContext
{
    internal PresenceContext(ConnectedPage page, bool connected) : base(page) => Connected = connected;

    internal bool Connected { get; }
}
