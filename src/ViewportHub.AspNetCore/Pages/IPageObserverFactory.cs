using ViewportHub.Core.Tracking;

namespace ViewportHub.AspNetCore.Pages;

internal interface IPageObserverFactory
{
    IPageObserver Observe(ConnectedPage page, Tracker tracker, Lock pageLock);
}
