'use client';

import { useActive } from 'viewport-hub/react';

const orders = [
  { id: 1041, customer: 'Ada', total: '€ 120' },
  { id: 1042, customer: 'Grace', total: '€ 75' },
  { id: 1043, customer: 'Edsger', total: '€ 310' },
];

export default function Orders() {
  const isSmall = ['smartwatch', 'mobile'].includes(useActive('devices'));
  return isSmall ? <Cards /> : <Table />;
}

const Cards = () => (
  <main data-layout="cards">
    {orders.map(({ id, customer, total }) => (
      <article key={id}>
        <h2>{customer}</h2>
        Order {id}, {total}
      </article>
    ))}
  </main>
);

const Table = () => (
  <table data-layout="table">
    <thead>
      <tr>
        <th>Order</th>
        <th>Customer</th>
        <th>Total</th>
      </tr>
    </thead>
    <tbody>
      {orders.map(({ id, customer, total }) => (
        <tr key={id}>
          <td>{id}</td>
          <td>{customer}</td>
          <td>{total}</td>
        </tr>
      ))}
    </tbody>
  </table>
);
