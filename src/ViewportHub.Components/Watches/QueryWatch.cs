using ViewportHub.Components.Watches;

namespace ViewportHub;

/// <summary>The answer to a component's own media query. Dispose it with the component.</summary>
public sealed class QueryWatch : IDisposable
{
    private readonly WatchList _list;

    internal QueryWatch(WatchList list, WatchedQuery query, Action changed)
    {
        _list = list;
        Query = query;
        Changed = changed;
    }

    /// <summary>Whether the query matches now.</summary>
    public bool Matches => Query.Matches;

    internal WatchedQuery Query { get; }

    internal Action Changed { get; }

    /// <summary>Stops following the query.</summary>
    public void Dispose() => _list.Remove(this);
}
