export default {
  data: () => ({ text: 'Loading…' }),
  async mounted() {
    this.text = await (await fetch('/slow-data')).text();
  },
  template: '<article id="page"><h1>slow</h1><div v-html="text" /></article>',
};
