namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>The outbox of an app that has no store. It outlasts a receiver's outage, but not the process.</summary>
internal sealed class MemoryWebhookOutbox(TimeProvider time) : IWebhookOutbox
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, Line> _lines = [];

    public Task OpenAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task<int> AddAsync(string webhook, IReadOnlyList<byte[]> events, long maxBytes) => Use(webhook, line =>
    {
        var taken = new BatchSize(events.Count, maxBytes - line.Bytes).Take(events);
        taken.ForEach(line.Events.Enqueue);
        line.Bytes += WebhookBatch.BytesOf(taken);
        return taken.Count;
    });

    public Task<WebhookBatch?> ClaimAsync(string webhook, BatchSize size, TimeSpan lease) => Use(webhook, line =>
    {
        if (line.Events.Count == 0 || (line.Batch is not null && line.Due > time.GetUtcNow()))
            return null;
        line.Due = time.GetUtcNow() + lease;
        return line.Batch = line.Batch is { } batch
            ? batch with { Attempt = batch.Attempt + 1 }
            : new(webhook, WebhookBatch.NewId(), 1, size.TakeAtLeastOne(line.Events));
    });

    public Task RemoveAsync(WebhookBatch batch) => IfLatest(batch, line =>
    {
        line.Batch = null;
        for (var removed = 0; removed < batch.Events.Count; removed++)
            line.Bytes -= line.Events.Dequeue().Length;
    });

    public Task PostponeAsync(WebhookBatch batch, TimeSpan delay) => IfLatest(batch, line => line.Due = time.GetUtcNow() + delay);

    public Task<IReadOnlyDictionary<string, long>> BacklogAsync()
    {
        lock (_lock)
        {
            return Task.FromResult<IReadOnlyDictionary<string, long>>(
                _lines.Where(line => line.Value.Bytes > 0).ToDictionary(line => line.Key, line => line.Value.Bytes));
        }
    }

    private Task<bool> IfLatest(WebhookBatch batch, Action<Line> change) => Use(batch.Webhook, line =>
    {
        var isLatest = line.Batch == batch;
        if (isLatest)
            change(line);
        return isLatest;
    });

    private Task<T> Use<T>(string webhook, Func<Line, T> use)
    {
        lock (_lock)
        {
            _lines.TryAdd(webhook, new());
            return Task.FromResult(use(_lines[webhook]));
        }
    }

    private sealed class Line
    {
        public Queue<byte[]> Events { get; } = [];

        public long Bytes { get; set; }

        public WebhookBatch? Batch { get; set; }

        public DateTimeOffset Due { get; set; }
    }
}
