function x = random(distribution)
% One draw from what makedist gave.
    x = randg(distribution.a);
    x = x / (x + randg(distribution.b));
end
