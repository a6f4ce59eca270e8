namespace ViewportHub;

/// <summary>A page that has connected or disconnected.</summary>
public sealed class PresenceContext : PageContext
{
    internal PresenceContext(ConnectedPage page, bool connected) : base(page) => Connected = connected;

    internal bool Connected { get; }
}
