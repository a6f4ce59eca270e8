namespace ViewportHub;

internal interface IPageObserverFactory
{
    IPageObserver Observe(ConnectedPage page, Tracker tracker, Lock pageLock);
}
