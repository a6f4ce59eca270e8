namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>The outbox of an app that has no store. It outlasts a receiver's outage, but not the process.</summary>
internal sealed class MemoryWebhookOutbox(TimeProvider time) : IWebhookOutbox
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, Backlog> _backlogs = [];

    public Task OpenAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task<int> AddAsync(string webhook, IReadOnlyList<byte[]> events, long maxBytes) => Use(webhook, backlog =>
    {
        var taken = new BatchSize(events.Count, maxBytes - backlog.Bytes).Take(events);
        taken.ForEach(backlog.Events.Enqueue);
        backlog.Bytes += WebhookBatch.BytesOf(taken);
        return taken.Count;
    });

    public Task<WebhookBatch?> ClaimAsync(string webhook, BatchSize size, TimeSpan lease) => Use(webhook, backlog =>
    {
        if (backlog.Events.Count == 0 || (backlog.Batch is not null && backlog.Due > time.GetUtcNow()))
            return null;
        backlog.Due = time.GetUtcNow() + lease;
        return backlog.Batch = backlog.Batch is { } batch
            ? batch with { Attempt = batch.Attempt + 1 }
            : new(webhook, WebhookBatch.NewId(), 1, size.TakeAtLeastOne(backlog.Events));
    });

    public Task RemoveAsync(WebhookBatch batch) => IfLatest(batch, backlog =>
    {
        backlog.Batch = null;
        for (var removed = 0; removed < batch.Events.Count; removed++)
            backlog.Bytes -= backlog.Events.Dequeue().Length;
    });

    public Task PostponeAsync(WebhookBatch batch, TimeSpan delay) => IfLatest(batch, backlog => backlog.Due = time.GetUtcNow() + delay);

    public Task<IReadOnlyDictionary<string, long>> BacklogAsync()
    {
        lock (_lock)
        {
            return Task.FromResult<IReadOnlyDictionary<string, long>>(
                _backlogs.Where(entry => entry.Value.Bytes > 0).ToDictionary(entry => entry.Key, entry => entry.Value.Bytes));
        }
    }

    private Task<bool> IfLatest(WebhookBatch batch, Action<Backlog> change) => Use(batch.Webhook, backlog =>
    {
        var isLatest = backlog.Batch == batch;
        if (isLatest)
            change(backlog);
        return isLatest;
    });

    private Task<T> Use<T>(string webhook, Func<Backlog, T> use)
    {
        lock (_lock)
        {
            _backlogs.TryAdd(webhook, new());
            return Task.FromResult(use(_backlogs[webhook]));
        }
    }

    private sealed class Backlog
    {
        public Queue<byte[]> Events { get; } = [];

        public long Bytes { get; set; }

        public WebhookBatch? Batch { get; set; }

        public DateTimeOffset Due { get; set; }
    }
}
