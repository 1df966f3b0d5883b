function y = heaviside(x)
% The unit step, with 1/2 at 0.
    y = (sign(x) + 1) / 2;
end
