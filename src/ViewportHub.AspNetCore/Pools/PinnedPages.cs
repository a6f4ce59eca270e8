namespace ViewportHub.AspNetCore.Pools;

/// <summary>The pages whose events go to one member. A page never moves while its member lasts, which is what keeps its order.</summary>
internal sealed class PinnedPages
{
    private readonly Dictionary<string, (long LastEntry, DateTimeOffset? DisconnectedAt)> _pages = [];

    public bool Contains(string page) => _pages.ContainsKey(page);

    public DateTimeOffset? DisconnectedAt(string page) => _pages.GetValueOrDefault(page).DisconnectedAt;

    public void Pin(string page, long lastEntry) => _pages[page] = (lastEntry, DisconnectedAt(page));

    /// <summary>Null is for a page that has connected again.</summary>
    public void SetDisconnected(string page, DateTimeOffset? at)
    {
        if (_pages.TryGetValue(page, out var pin))
            _pages[page] = (pin.LastEntry, at);
    }

    /// <summary>Forgets the pages that disconnected before that time, unless their events still wait.</summary>
    public void Forget(DateTimeOffset before, long taken)
    {
        foreach (var (page, pin) in _pages)
        {
            if (pin.DisconnectedAt < before && pin.LastEntry <= taken)
                _pages.Remove(page);
        }
    }
}
