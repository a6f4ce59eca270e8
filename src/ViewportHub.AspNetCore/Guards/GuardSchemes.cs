using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>Makes each <see cref="Guard"/> an authentication scheme, which never is the app's default.</summary>
internal static class GuardSchemes
{
    public const string Key = "ViewportHub.Key";
    public const string Dashboard = "ViewportHub.Dashboard";

    private const string NoAutoDefault = "Microsoft.AspNetCore.Authentication.SuppressAutoDefaultScheme";

    // Not AddAuthentication, whose Data Protection would make and store keys in an app that has no use for them.
    public static void AddGuardSchemes(this IServiceCollection services) => services.AddAuthenticationCore()
        .PostConfigure<AuthenticationOptions>(options =>
        {
            // ASP.NET Core makes a scheme the default if it is the only one. Adding ours would end that for the app's scheme, so it is set
            // here. Both of ours are always added, so that neither becomes the default.
            if (options.Schemes.ToList() is [var only] && !(AppContext.TryGetSwitch(NoAutoDefault, out var isOff) && isOff))
                options.DefaultScheme ??= only.Name;
            options.AddScheme<Handler>(Key, displayName: null);
            options.AddScheme<Handler>(Dashboard, displayName: null);
        });

    /// <summary>Authenticates only on guarded routes, so a key gives no access to the app's own.</summary>
    private sealed class Handler : IAuthenticationHandler
    {
        private HttpContext _http = null!;
        private string _scheme = null!;

        private Verdict? Verdict =>
            _http.GetEndpoint()?.Metadata.GetMetadata<AccessRequirement>()?.Guard is { } guard && guard.Scheme == _scheme
                ? guard.Judge(_http)
                : null;

        public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
        {
            (_scheme, _http) = (scheme.Name, context);
            return Task.CompletedTask;
        }

        public Task<AuthenticateResult> AuthenticateAsync()
        {
            if (Verdict is not { Access: not Access.None and var access })
                return Task.FromResult(AuthenticateResult.NoResult());
            var name = $"viewporthub:{access}";
            Claim[] claims = [new(Guard.AccessClaim, $"{access}"), new(ClaimTypes.NameIdentifier, name), new(ClaimTypes.Name, name)];
            return Task.FromResult(AuthenticateResult.Success(new(new(new ClaimsIdentity(claims, _scheme)), _scheme)));
        }

        public Task ChallengeAsync(AuthenticationProperties? properties) =>
            (Verdict?.Refusal ?? Results.Unauthorized()).ExecuteAsync(_http);

        public Task ForbidAsync(AuthenticationProperties? properties) => Guard.Forbidden.ExecuteAsync(_http);
    }
}
