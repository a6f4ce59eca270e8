using ViewportHub.Core.Handlers;

namespace ViewportHub.Shared.Handlers;

/// <summary>
/// One handler's bounded queue. A page's calls run one after the other, and pages are served round-robin. Calls
/// start on the queue's own threads, so that a handler which blocks cannot starve the thread pool.
/// </summary>
/// <param name="limits">The limits, by <see cref="QueueWeight"/>.</param>
/// <param name="handle">Must not throw.</param>
internal sealed class HandlerQueue(HandlerLimits limits, Func<PageContext, Task> handle)
{
    private const int MaxThreads = 8;
    private static readonly TimeSpan ThreadIdleTime = TimeSpan.FromSeconds(20);

    // A plain object, since Monitor.Wait does not work with a Lock.
    private readonly object _lock = new();
    private readonly Dictionary<string, PageCalls> _byPage = [];
    private readonly Queue<PageCalls> _ready = [];
    private TaskCompletionSource? _drained;
    private long _weight;
    private int _running;
    private int _threads;
    private int _idleThreads;

    /// <summary>Calls that are waiting or running.</summary>
    public int Count { get; private set; }

    private int Startable => Math.Min(_ready.Count, limits.MaxConcurrencyPerHandler - _running);

    public bool TryAdd(PageContext context)
    {
        lock (_lock)
        {
            var calls = _byPage.GetValueOrDefault(context.Page.Id);
            if (_weight >= limits.MaxQueuedPerHandler || calls?.Weight >= limits.MaxQueuedPerPage)
                return false;

            Count++;
            if (calls is null)
                MakeReady(calls = _byPage[context.Page.Id] = new());
            _weight += calls.Add(context);
            return true;
        }
    }

    public Task WhenEmpty()
    {
        lock (_lock)
            return Count == 0 ? Task.CompletedTask : (_drained ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
    }

    private void MakeReady(PageCalls calls)
    {
        _ready.Enqueue(calls);
        Wake();
    }

    private void Wake()
    {
        if (Startable == 0)
            return;
        Monitor.Pulse(_lock);
        if (Startable > _idleThreads && _threads < MaxThreads)
        {
            _threads++;
            new Thread(Work) { IsBackground = true, Name = "ViewportHub handler" }.UnsafeStart();
        }
    }

    private void Work()
    {
        while (TakeNextCall() is var (calls, call))
            _ = RunAsync(calls, call);
    }

    private (PageCalls, Call)? TakeNextCall()
    {
        lock (_lock)
        {
            while (Startable == 0)
            {
                _idleThreads++;
                var wasWoken = Monitor.Wait(_lock, ThreadIdleTime);
                _idleThreads--;
                if (!wasWoken && Startable == 0)
                {
                    _threads--;
                    return null;
                }
            }

            _running++;
            var calls = _ready.Dequeue();
            return (calls, calls.Take());
        }
    }

    private async Task RunAsync(PageCalls calls, Call call)
    {
        await handle(call.Context);

        lock (_lock)
        {
            _running--;
            _weight -= call.Weight;
            if (calls.Count > 0)
                _ready.Enqueue(calls);
            else
                _byPage.Remove(call.Context.Page.Id);
            Wake();

            if (--Count == 0)
                Interlocked.Exchange(ref _drained, null)?.SetResult();
        }
    }

    private readonly record struct Call(PageContext Context, int Weight);

    /// <summary>One page's calls that have not started.</summary>
    private sealed class PageCalls
    {
        private readonly Queue<Call> _waiting = [];
        private Snapshot? _lastSnapshot;

        public int Count => _waiting.Count;

        public long Weight { get; private set; }

        /// <summary>Gives the call's weight.</summary>
        public int Add(PageContext context)
        {
            var weight = QueueWeight.For(context, _lastSnapshot);
            _lastSnapshot = QueueWeight.SnapshotOf(context);
            _waiting.Enqueue(new(context, weight));
            Weight += weight;
            return weight;
        }

        public Call Take()
        {
            var call = _waiting.Dequeue();
            Weight -= call.Weight;
            return call;
        }
    }
}
