import 'bootstrap/dist/css/bootstrap.css';
import 'bootstrap/js/dist/modal.js';
import '../vue-router/history.js';
