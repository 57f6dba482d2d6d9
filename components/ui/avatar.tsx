export function Avatar({ name, id, className = "size-7" }: { name: string; id: string | null; className?: string }) {
  // eslint-disable-next-line @next/next/no-img-element -- it is already sized, and needs the viewer's cookie
  if (id) return <img src={`/api/avatars/${id}`} alt="" className={`shrink-0 rounded-full ${className}`} />;
  return (
    <span
      aria-hidden
      className={`grid shrink-0 place-items-center rounded-full bg-accent-soft text-accent uppercase ${className}`}
    >
      {[...name][0]}
    </span>
  );
}
