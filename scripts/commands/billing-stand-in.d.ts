// Brings the Stripe stand-in's objects under the type checker, which leaves out the rest of the tests.
import "@/tests/stand-ins/stripe-objects";
