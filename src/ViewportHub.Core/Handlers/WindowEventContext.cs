namespace ViewportHub;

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
