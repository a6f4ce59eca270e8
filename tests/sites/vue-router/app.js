import { createApp } from 'vue';
import { createRouter } from 'vue-router';
import { menu, pages, textOf } from '../support/content.js';

const pageOf = (name) => ({
  data: () => ({ name, text: textOf(name), next: pages[name].next }),
  template: `
    <article id="page">
      <h1>{{ name }}</h1>
      <div v-html="text" />
      <RouterLink v-if="next" :to="'/' + next">Read on</RouterLink>
    </article>`,
});

export function start(history) {
  let fading;
  const router = createRouter({
    history,
    routes: Object.keys(pages).map((name) => ({
      name,
      path: `/${name}`,
      component: name === 'slow' ? () => import('./slow.js') : pageOf(name),
    })),
    async scrollBehavior(to, from, saved) {
      if (from.name === 'gallery') await fading.then(() => new Promise(requestAnimationFrame));
      return saved ?? (to.hash ? { el: to.hash } : { top: 0 });
    },
  });

  router.afterEach((to, from) => {
    to.meta.fades = to.name === 'gallery' || from.name === 'gallery';
  });
  const fade = (element, done) => (fading = element.animate({ opacity: 0 }, 400).finished.then(done));

  createApp({
    setup: () => ({ menu, fade }),
    template: `
      <nav id="menu"><RouterLink v-for="{ label, to } in menu" :to="to">{{ label }}</RouterLink></nav>
      <RouterView v-slot="{ Component, route }">
        <Transition v-if="route.meta.fades" mode="out-in" :css="false" @leave="fade">
          <component :is="Component" />
        </Transition>
        <component v-else :is="Component" />
      </RouterView>
      <footer />`,
  })
    .use(router)
    .mount('#app');
}
