using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>
/// Passes each call on to the app's authentication, and tells the <see cref="SignInWatch"/> of sign-outs. A sign-out only removes
/// the browser's cookie, so the copy that an open socket came with would stay valid.
/// </summary>
internal sealed class SignOutListener(IAuthenticationService inner, SignInWatch watch) : IAuthenticationService
{
    public static void AddTo(IServiceCollection services)
    {
        var original = services.Last(service => service.ServiceType == typeof(IAuthenticationService) && !service.IsKeyedService);
        var key = typeof(SignOutListener);
        services.Add(original.ImplementationType is { } type
            ? new(original.ServiceType, key, type, original.Lifetime)
            : new(original.ServiceType, key, CreateOriginal, original.Lifetime));
        services[services.IndexOf(original)] = new(original.ServiceType, Create, original.Lifetime);
        services.AddSingleton<SignInWatch>();

        object CreateOriginal(IServiceProvider provider, object? _) =>
            original.ImplementationInstance ?? original.ImplementationFactory!(provider);

        SignOutListener Create(IServiceProvider provider) =>
            new(provider.GetRequiredKeyedService<IAuthenticationService>(key), provider.GetRequiredService<SignInWatch>());
    }

    public Task<AuthenticateResult> AuthenticateAsync(HttpContext context, string? scheme) => inner.AuthenticateAsync(context, scheme);

    public Task ChallengeAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        inner.ChallengeAsync(context, scheme, properties);

    public Task ForbidAsync(HttpContext context, string? scheme, AuthenticationProperties? properties) =>
        inner.ForbidAsync(context, scheme, properties);

    public Task SignInAsync(HttpContext context, string? scheme, ClaimsPrincipal principal, AuthenticationProperties? properties)
    {
        if (principal is not null && SignIn.UserOf(principal) != SignIn.UserOf(context.User))
            NoteSignOut(context);
        return inner.SignInAsync(context, scheme, principal!, properties);
    }

    public Task SignOutAsync(HttpContext context, string? scheme, AuthenticationProperties? properties)
    {
        NoteSignOut(context);
        return inner.SignOutAsync(context, scheme, properties);
    }

    // Connections are closed only after the response has removed the cookie. Otherwise a page could reconnect with it.
    private void NoteSignOut(HttpContext http)
    {
        if (SignIn.UserOf(http.User) is not { } user || !http.Items.TryAdd(typeof(SignOutListener), null))
            return;
        http.Response.OnCompleted(() =>
        {
            watch.SignOut(user);
            return Task.CompletedTask;
        });
    }
}
