using System.Collections.Concurrent;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>The revocations in force. Each node has all of them in memory, so that checking a credential never waits for a store.</summary>
internal sealed class Revocations(TimeProvider time, IRevocationStore? store = null)
{
    public const int Capacity = 1_000_000;

    /// <summary>Covers a write that commits late, and a node whose clock is behind.</summary>
    private static readonly TimeSpan Overlap = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, Revocation> _byKey = [];
    private DateTimeOffset _loadedUpTo = DateTimeOffset.UnixEpoch;
    private long _nextSweep;

    /// <summary>Raised when this node learns of new ones, from wherever.</summary>
    public event Action? Grown;

    /// <summary>A backplane sets this, to tell the other nodes sooner than a store would.</summary>
    public Func<IReadOnlyList<Revocation>, Task>? Share { get; set; }

    public Revocation? Find(string key) => _byKey.GetValueOrDefault(key);

    /// <summary>They hold on this node even if this throws, because the store or the backplane is away.</summary>
    public Task AddAsync(IReadOnlyList<Revocation> revocations)
    {
        Sweep();
        if (_byKey.Count >= Capacity)
            throw new InvalidOperationException($"The hub remembers {Capacity} sign-outs, which is its limit.");
        Learn(revocations);
        return Task.WhenAll(
            store?.SaveAsync(revocations, time.GetUtcNow()) ?? Task.CompletedTask, Share?.Invoke(revocations) ?? Task.CompletedTask);
    }

    /// <summary>Loads what was stored before the start, or by other nodes since the last call.</summary>
    public async Task CatchUpAsync()
    {
        if (store is null)
            return;
        var started = time.GetUtcNow();
        Learn(await store.LoadSinceAsync(_loadedUpTo - Overlap));
        _loadedUpTo = started;
    }

    public void Learn(IEnumerable<Revocation> revocations)
    {
        Sweep();
        var isNews = false;
        foreach (var revocation in revocations.Where(one => Find(one.Key) is not { } known || known.At < one.At))
        {
            _byKey.AddOrUpdate(revocation.Key, revocation, (_, known) => known.At < revocation.At ? revocation : known);
            isNews = true;
        }

        if (isNews)
            Grown?.Invoke();
    }

    private void Sweep()
    {
        var now = time.GetUtcNow();
        if (now.UtcTicks < Volatile.Read(ref _nextSweep))
            return;
        Volatile.Write(ref _nextSweep, now.AddMinutes(10).UtcTicks);
        foreach (var entry in _byKey.Where(entry => entry.Value.Until < now))
            _byKey.TryRemove(entry);
    }
}
