namespace ViewportHub.AspNetCore.Pages;

/// <summary>
/// Keeps pages for a while after their connection has ended. A page that comes back sends again the steps that it has no
/// answer to, and with this memory the handlers do not hear those twice.
/// </summary>
internal sealed class DepartedPages : IDisposable
{
    /// <summary>As long as Chromium keeps a page in its back/forward cache.</summary>
    public static readonly TimeSpan Memory = TimeSpan.FromMinutes(10);

    private const int Capacity = 10_000;
    private const long CapacityBytes = 64 * 1024 * 1024;

    private readonly Lock _lock = new();
    private readonly LinkedList<(LivePage Page, long Bytes, long At)> _oldestFirst = [];
    private readonly Dictionary<string, LinkedListNode<(LivePage Page, long Bytes, long At)>> _byId = [];
    private readonly TimeProvider _time;
    private readonly ITimer _sweeper;
    private long _bytes;

    public DepartedPages(TimeProvider time)
    {
        _time = time;
        _sweeper = time.CreateTimer(_ => Sweep(), null, TimeSpan.FromMinutes(1), TimeSpan.FromMinutes(1));
    }

    public LivePage[] All
    {
        get
        {
            lock (_lock)
                return [.. _oldestFirst.Select(entry => entry.Page)];
        }
    }

    public void Add(LivePage page, long bytes)
    {
        lock (_lock)
        {
            _byId[page.Id] = _oldestFirst.AddLast((page, bytes, _time.GetTimestamp()));
            _bytes += bytes;
            Sweep();
        }
    }

    public LivePage? Take(string id)
    {
        lock (_lock)
        {
            if (!_byId.Remove(id, out var node))
                return null;
            _oldestFirst.Remove(node);
            _bytes -= node.Value.Bytes;
            return node.Value.Page;
        }
    }

    public void Dispose() => _sweeper.Dispose();

    private void Sweep()
    {
        lock (_lock)
        {
            while (_oldestFirst.First?.Value is var (page, _, at)
                && (_byId.Count > Capacity || _bytes > CapacityBytes || _time.GetElapsedTime(at) > Memory))
            {
                Take(page.Id);
            }
        }
    }
}
