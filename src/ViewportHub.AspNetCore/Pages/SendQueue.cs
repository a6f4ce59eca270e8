namespace ViewportHub.AspNetCore.Pages;

/// <summary>Sends to one connection in order, without making the sender wait. A connection that falls too far behind is dropped.</summary>
internal sealed class SendQueue(IPageLink link, int capacity, Action drop)
{
    public const int OverheadBytes = 256;

    private readonly Lock _lock = new();
    private Queue<Message>? _waiting;
    private long _waitingBytes;
    private bool _isBusy;

    /// <summary>Completes when everything sent so far has been written.</summary>
    public Task Flushed { get; private set; } = Task.CompletedTask;

    /// <summary><paramref name="bytes"/> is roughly the memory that the message holds on to while it waits.</summary>
    public void Send(string method, object?[] arguments, int bytes)
    {
        lock (_lock)
        {
            if (!_isBusy)
            {
                _isBusy = true;
                Flushed = PumpAsync(new(method, arguments, bytes));
            }
            else if (_waitingBytes + bytes <= capacity)
            {
                _waitingBytes += bytes;
                (_waiting ??= []).Enqueue(new(method, arguments, bytes));
            }
            else if (_waitingBytes <= capacity)
            {
                // Staying over the limit keeps a later, smaller message from following the gap.
                _waitingBytes = long.MaxValue / 2;
                _waiting = null;
                drop();
            }
        }
    }

    private async Task PumpAsync(Message message)
    {
        do
            await link.SendAsync(message.Method, message.Arguments);
        while (TryTakeNext(out message));
    }

    private bool TryTakeNext(out Message message)
    {
        lock (_lock)
        {
            message = default;
            _isBusy = _waiting?.TryDequeue(out message) == true;
            _waitingBytes -= message.Bytes;
            return _isBusy;
        }
    }

    private readonly record struct Message(string Method, object?[] Arguments, int Bytes);
}
